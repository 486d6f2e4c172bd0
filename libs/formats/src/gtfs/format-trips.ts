import { ColgenError, quote, type Block } from "@colgen/model";
import { claimId } from "./claim-id";
import { formatDay, type Day } from "./days";
import type { Run } from "./runs";
import { forEachRow, type Row, type Table } from "./table";

const COLUMN = "block_id";

/** One field with its quotes and padding, and the comma before it. */
const FIELD = /,((?:\s*"(?:[^"]|"")*")?[^,]*)/g;

/**
 * Edits the text in place: writing the rows anew would change their quotes and padding,
 * and so bury the new ids in a diff.
 */
export function formatTrips(
  table: Table,
  day: Day,
  runs: Pick<Run, "id" | "tripId">[],
  blocks: Block[],
): string {
  const rows: Row[] = [];
  const header = forEachRow(table, [], (row) => rows.push(row)) as Row;
  const textOf = (start: number, end?: number) => table.text.toString("utf8", start, end);
  const present = header.columns.get(COLUMN);
  const column = present ?? splitRow(textOf(...header.span)).fields.length;

  const values = blockIds(day, runs, blocks, rows);
  const parts: string[] = [];
  let copied = 0;
  for (const row of [header, ...rows]) {
    const added = row === header ? COLUMN : "";
    const value = row === header ? undefined : values.get(row.get("trip_id"));
    if (value === undefined && present !== undefined) continue;
    const { before, fields, after } = splitRow(textOf(...row.span));
    fields[column] = value ?? added;
    parts.push(textOf(copied, row.span[0]), before, fields.join(","), after);
    copied = row.span[1];
  }
  return [...parts, textOf(copied)].join("").replaceAll("\n", table.lineEnd);
}

function splitRow(text: string) {
  const start = text.lastIndexOf("\n", text.search(/\S/)) + 1;
  const end = text.endsWith("\n") ? text.length - 1 : text.length;
  const matches = `,${text.slice(start, end)}`.matchAll(FIELD);
  return {
    before: text.slice(0, start),
    fields: Array.from(matches, ([, field]) => field),
    after: text.slice(end),
  };
}

/** By trip_id. Each block has an id of its own: the day, the bus, and its turn that day. */
function blockIds(
  day: Day,
  runs: Pick<Run, "id" | "tripId">[],
  blocks: Block[],
  rows: Row[],
): Map<string, string> {
  const tripIds = new Map(runs.map(({ id, tripId }) => [id, tripId]));
  const tripOf = (run: string) => {
    const tripId = tripIds.get(run);
    if (tripId !== undefined) return tripId;
    const cause = `the plan has trip ${quote(run)}, which is not one of this day's`;
    throw new ColgenError("invalid-input", cause);
  };
  const planned = new Set(blocks.flatMap(({ trips }) => trips.map(tripOf)));
  const kept = rows.filter((row) => !planned.has(row.get("trip_id")));
  const taken = new Set(kept.map((row) => row.get(COLUMN)));

  const date = formatDay(day).replaceAll("-", "");
  const turns = new Map<number, number>();
  const ids = new Map<string, string>();
  for (const { bus, trips } of blocks) {
    const turn = (turns.get(bus) ?? 0) + 1;
    turns.set(bus, turn);
    const id = claimId(`${date}-${bus}-${turn}`, taken);
    for (const run of trips) ids.set(tripOf(run), run === tripOf(run) ? id : "");
  }
  return ids;
}
