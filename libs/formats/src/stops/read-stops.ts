import { LIMITS, quote, type Customer } from "@colgen/model";
import { textOf, type GridRow } from "../sheet/grid";
import { createNumberReader } from "../sheet/numbers";
import { inputError, tooMany } from "../text/input-error";
import { amountReader, serviceReader, withoutUnit } from "./amounts";
import { DEPOT_WORD } from "./depots";
import { fold, PICKUP } from "./headings";
import type { StopsOptions } from "./options";
import { readPosition, type Surface } from "./positions";
import type { Stop } from "./stop";
import { cellOf, type StopsTable } from "./table";
import { readWindows } from "./windows";

const YES = /^(1|x|y|yes|true|ja|wahr|oui|vrai|si)$/;
const NO = /^(|0|n|no|false|nein|falsch|non|faux)$/;

/** What Excel makes of a long number. Its last digits are gone. */
const ROUNDED_ID = /^\d[.,]\d+E\+\d\d$/;

/** In the order of the rows. */
export function readStops(table: StopsTable, surface: Surface, options: StopsOptions) {
  const { grid, rows, columns } = table;
  const { demand, service, penalty, x, y, lat, lon } = columns;
  if (rows.length > LIMITS.customers + LIMITS.depots)
    throw tooMany(grid.file, "stops", LIMITS.customers);
  const witnesses = () =>
    [demand, service, penalty, x, y, lat, lon].flatMap((column) =>
      column ? rows.map((row) => withoutUnit(cellOf(row, column))) : [],
    );
  const readNumber = createNumberReader(grid, witnesses, options.decimal);
  const isRealTime = surface !== "plane";
  const { hours, hasClocks } = readWindows(table, readNumber, {
    times: options.times,
    isRealTime,
  });
  const readDemand = amountReader(demand, readNumber);
  const readPenalty = amountReader(penalty, readNumber);
  const readService = serviceReader(table, readNumber);

  const idColumn = columns.id ?? columns.name;
  if (!idColumn)
    grid.assumptions.push(
      "No column names the stops, so each has its line's number as its id.",
    );
  const lines = new Map<string, number>();
  const readId = (row: GridRow) => {
    if (!idColumn) return String(row.number);
    const id = `${cellOf(row, idColumn)}`.normalize();
    const refuse = (cause: string) => inputError(row, `${idColumn.label}: ${cause}`);
    if (id === "") throw refuse("is empty, but every stop needs an id");
    if (ROUNDED_ID.test(id))
      throw refuse(
        `${quote(id)} is a number that lost its last digits; save the column as text`,
      );
    if (lines.has(id)) {
      throw refuse(
        `${quote(id)} is already on line ${lines.get(id)}; make them differ, or give --columns id=HEADING`,
      );
    }
    lines.set(id, row.number);
    return id;
  };

  const stops = rows.map((row): Stop => {
    const place: Customer = {
      id: readId(row),
      ...readPosition(row, table, readNumber),
      ...hours.get(row),
      demand: readDemand(row),
      service: readService(row),
      penalty: readPenalty(row),
    };
    const name = columns.name ? textOf(row.cells[columns.name.index]) : "";
    return { place, where: row, name, isMarked: isMarked(row, table) };
  });
  return { stops, hasClocks };
}

function isMarked(row: GridRow, { columns: { depot } }: StopsTable): boolean {
  if (!depot) return false;
  const text = `${cellOf(row, depot)}`;
  const word = fold(text);
  const isYesOrNo = depot.word.endsWith("depot");
  if (DEPOT_WORD.test(word) || (isYesOrNo && YES.test(word))) return true;
  if (isYesOrNo ? NO.test(word) : !PICKUP.test(word)) return false;
  const cause = isYesOrNo
    ? `expected yes or no, got ${quote(text)}; a stop cannot be tied to one depot`
    : "pickups are not planned apart from deliveries";
  throw inputError(
    row,
    `${depot.label}: ${cause}. To leave the column out, give --columns ignore=${depot.index + 1}`,
  );
}
