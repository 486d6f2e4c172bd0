import { LARGEST_NUMBER } from "../limits";
import type { Matrix } from "../routing-problem";
import { readAmount } from "./scalars";
import type { Reader, Site } from "./site";

/** Validates in place: at the limit a matrix is 200 MB, too much to copy on each parse. */
export function readMatrix(size: number, each: string): Reader<Matrix> {
  const perPlace = `${size}, one for each ${each}`;
  return (value, site) => {
    if (!Array.isArray(value)) throw site.expected("a list of rows", value);
    if (value.length !== size) {
      throw site.error(`has ${value.length} rows, but needs ${perPlace}`);
    }
    for (let from = 0; from < size; from++) {
      const row: unknown = value[from];
      if (!Array.isArray(row)) throw site.item(from).expected("a list of numbers", row);
      if (row.length !== size) {
        throw site.item(from).error(`has ${row.length} entries, but needs ${perPlace}`);
      }
      const to = firstFault(row);
      if (to >= 0) refuseEntry(row[to], site.item(from).item(to));
    }
    return value as Matrix;
  };
}

function firstFault(row: unknown[]): number {
  for (let to = 0; to < row.length; to++) {
    const entry = row[to];
    const sound =
      typeof entry === "number" ? entry >= 0 && entry <= LARGEST_NUMBER : entry === null;
    if (!sound) return to;
  }
  return -1;
}

function refuseEntry(entry: unknown, site: Site): void {
  if (typeof entry === "number" && entry > LARGEST_NUMBER) {
    throw site.error(`${entry} is too large; write null where there is no link`);
  }
  readAmount(entry, site);
}
