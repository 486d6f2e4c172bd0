import { LARGEST_NUMBER, quote } from "@colgen/model";
import { inputError } from "../text/input-error";
import type { Cell, Grid, GridRow } from "./grid";

export const DECIMAL_MARKS = ["point", "comma"] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** 1.234 and 1,234 are each a thousand and more to half the world. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

const SPELLINGS: Record<DecimalMark, RegExp> = {
  point:
    /^[+-]?((\d+|[1-9]\d{0,2}([,\s'’]\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i,
  comma: /^[+-]?((\d+|[1-9]\d{0,2}([.\s'’]\d{3})+)(,\d*)?|,\d+)(e[+-]?\d+)?$/i,
};

export type NumberReader = (cell: string | number, row: GridRow, label: string) => number;

/** `undefined` unless the text is a number that is written with this decimal mark. */
export function toNumber(given: string, mark: DecimalMark): number | undefined {
  const text = given.replace("−", "-");
  if (!SPELLINGS[mark].test(text)) return undefined;
  if (mark === "point") return Number(text.replace(/[,\s'’]/g, ""));
  return Number(text.replace(/[.\s'’]/g, "").replace(",", "."));
}

export function isNumeric(cell: Cell | undefined): boolean {
  if (typeof cell !== "string") return typeof cell === "number";
  return DECIMAL_MARKS.some((mark) => toNumber(cell, mark) !== undefined);
}

/**
 * Reads a number that has one meaning as that. One that has two follows `given`, or else
 * the other numbers among `witnesses`, and the grid's assumptions say so.
 */
export function createNumberReader(
  grid: Grid,
  witnesses: () => Iterable<Cell | undefined>,
  given?: DecimalMark,
): NumberReader {
  let settled = given;
  const settle = (text: string, row: GridRow, label: string): DecimalMark => {
    const shown = marksShown(witnesses());
    const isPlain = grid.delimiter === "," && text.includes(".");
    const mark = shown.length === 1 ? shown[0] : isPlain && !shown.length && "point";
    const reading = (each: DecimalMark) => `${toNumber(text, each)} (--decimal ${each})`;
    if (!mark) {
      const readings = DECIMAL_MARKS.map(reading).join(" or ");
      throw inputError(row, `${label}: ${quote(text)} could be ${readings}; say which`);
    }
    grid.assumptions.push(
      `The decimal mark of ${grid.file} is a ${mark}, so ${quote(text)} on line ` +
        `${row.number} is ${toNumber(text, mark)}, not ` +
        `${reading(mark === "point" ? "comma" : "point")}.`,
    );
    return mark;
  };
  return (cell, row, label) => {
    let value: number | undefined;
    if (typeof cell === "number") value = cell;
    else if (given || AMBIGUOUS.test(cell))
      value = toNumber(cell, (settled ??= settle(cell, row, label)));
    else value = toNumber(cell, "point") ?? toNumber(cell, "comma");
    if (value === undefined) {
      const kind = given ? `a number with a decimal ${given}` : "a number";
      const got = cell === "" ? "an empty cell" : quote(String(cell));
      throw inputError(row, `${label}: expected ${kind}, got ${got}`);
    }
    if (Math.abs(value) <= LARGEST_NUMBER) return value + 0;
    throw inputError(row, `${label}: ${quote(String(cell))} is too large`);
  };
}

function marksShown(cells: Iterable<Cell | undefined>): DecimalMark[] {
  const shown = new Set<DecimalMark>();
  for (const cell of cells) {
    if (typeof cell !== "string") continue;
    const fitting = DECIMAL_MARKS.filter((mark) => SPELLINGS[mark].test(cell));
    if (fitting.length === 1) shown.add(fitting[0]);
  }
  return [...shown];
}
