import { LIMITS } from "@colgen/model";
import { inputError, tooMany } from "../text/input-error";

/** A number is one that needs no interpreting. A `fault` matters only if the cell is read. */
export type Cell = string | number | { fault: string };

export interface GridRow {
  file: string;
  /** Of its line or row, from 1. */
  number: number;
  /** Text is trimmed. An empty cell is "" or absent. */
  cells: (Cell | undefined)[];
}

/** The rows of a CSV file or a worksheet that are not empty. */
export interface Grid {
  /** What messages call it. */
  file: string;
  rows: GridRow[];
  /** Of CSV. */
  delimiter?: string;
  /** The text stops with no line end, as it would if it were cut short. */
  endsAbruptly?: boolean;
  assumptions: string[];
}

/** How far down a header is looked for. */
export const OPENING_ROWS = 50;

/** Rows or columns: one for each place, and some for titles. */
export const LONGEST_SIDE = LIMITS.customers + LIMITS.depots + OPENING_ROWS;

export function addRow(rows: GridRow[], row: GridRow): void {
  if (row.cells.every(isBlank)) return;
  if (rows.length >= LONGEST_SIDE) throw tooMany(row, "stops", LIMITS.customers);
  if (widthOf(row) > LONGEST_SIDE) throw tooMany(row, "columns", LONGEST_SIDE);
  rows.push(row);
}

export function isBlank(cell: Cell | undefined): cell is "" | undefined {
  return cell === undefined || cell === "";
}

/** Up to its last filled cell. */
export function widthOf({ cells }: GridRow): number {
  return cells.findLastIndex((cell) => !isBlank(cell)) + 1;
}

/** For looking at a cell that may never be read. */
export function textOf(cell: Cell | undefined): string {
  return typeof cell === "object" ? "" : String(cell ?? "");
}

export function valueAt(row: GridRow, column: number, label: string): string | number {
  const cell = row.cells[column] ?? "";
  if (typeof cell === "object") throw inputError(row, `${label}: ${cell.fault}`);
  return cell;
}
