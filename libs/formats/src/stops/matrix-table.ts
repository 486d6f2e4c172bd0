import { didYouMean, quote, type Matrix } from "@colgen/model";
import { DELIMITERS, openingLines, parseCsv } from "../sheet/csv";
import { textOf, valueAt, type Cell, type Grid } from "../sheet/grid";
import { createNumberReader, type DecimalMark } from "../sheet/numbers";
import type { TextFile } from "../text/decode";
import { inputError, type Where } from "../text/input-error";
import type { Roles } from "./depots";
import { NO_LINK, type Shape } from "./matrix-shape";
import { nameKey, type Stop } from "./stop";

export function openMatrixCsv(file: TextFile): Grid {
  const lines = openingLines(file.text).map((line) => line.replace(/"[^"]*"/g, ""));
  const isCommon = (mark: string) =>
    2 * lines.filter((line) => line.includes(mark)).length >= lines.length;
  return parseCsv(file, DELIMITERS.find(isCommon) ?? " ");
}

/** In the order of depots and then customers. A table with names may hold other places too. */
export function readMatrixTable(
  grid: Grid,
  { rows, header, skip }: Shape,
  roles: Roles,
  decimal?: DecimalMark,
): Matrix {
  const { listed, depots, customers } = roles;
  const stops = [...depots, ...customers];
  const across = header && locate(stops, header.cells.slice(skip), header, "column");
  const down = skip
    ? locate(
        stops,
        rows.map(({ cells }) => cells[0]),
        grid.file,
        "row",
      )
    : undefined;
  const order = new Map(listed.map((stop, at) => [stop, at]));
  const columns = across ?? down ?? stops.map((stop) => order.get(stop) ?? 0);
  grid.assumptions.push(
    across || down
      ? `${grid.file} is matched to the stops by name, from each row to each column.`
      : `${grid.file} has no names, so its rows and columns follow the stops' order, from ${quote(listed[0].place.id)} on.`,
  );

  function* witnesses() {
    for (const { cells } of rows) yield* cells.slice(skip);
  }
  const readNumber = createNumberReader(grid, witnesses, decimal);
  const labels = stops.map(({ place }) => `to ${quote(place.id)}`);
  return (down ?? columns).map((at, from) => {
    const row = rows[at];
    return columns.map((column, to) => {
      const cell = valueAt(row, skip + column, labels[to]);
      if (typeof cell === "string" && (cell === "" || NO_LINK.test(cell))) {
        if (from === to) return 0;
        if (cell !== "") return null;
        throw inputError(
          row,
          `${labels[to]}: is empty; write null where there is no link`,
        );
      }
      const value = readNumber(cell, row, labels[to]);
      if (value >= 0) return value;
      throw inputError(
        row,
        `${labels[to]}: must not be negative, got ${value}; write null where there is no link`,
      );
    });
  });
}

/** The place of each stop among `names`: by ids, or else by the stops' names. */
function locate(
  stops: Stop[],
  cells: (Cell | undefined)[],
  where: Where,
  kind: string,
): number[] {
  const names = Array.from(cells, textOf);
  const ids = stops.map(({ place }) => place.id);
  const attempts = [
    [ids, names],
    [ids.map(nameKey), names.map(nameKey)],
    [stops.map(({ place, name }) => nameKey(name || place.id)), names.map(nameKey)],
  ].map(([wanted, given]) => {
    const places = new Map(given.map((name, at) => [name, at]));
    return { given, found: wanted.map((name) => places.get(name) ?? -1) };
  });
  const matched = ({ found }: { found: number[] }) =>
    new Set(found.filter((at) => at >= 0)).size;
  const [{ given, found }] = attempts.sort((a, b) => matched(b) - matched(a));

  const taken = new Set<number>();
  found.forEach((at, stop) => {
    if (at < 0 || taken.has(at)) {
      const used = new Set(found);
      const hint = didYouMean(
        ids[stop],
        names.filter((_, other) => !used.has(other)),
      );
      throw inputError(
        where,
        `there is no ${kind} for the stop ${quote(ids[stop])}${hint}`,
      );
    }
    taken.add(at);
  });
  const needed = new Map(found.map((at) => [given[at], at]));
  const twin = given.findIndex((name, at) => (needed.get(name) ?? at) !== at);
  if (twin >= 0) throw inputError(where, `two ${kind}s are named ${quote(names[twin])}`);
  return found;
}
