import { readFileSync } from "node:fs";
import { join } from "node:path";
import { solomonProblem, type Problem } from "./problems";

export interface Reference extends Problem {
  relaxation: string;
  value: number;
}

export function rootBounds(data: string): Reference[] {
  return readRows(data, "solomon-root-bounds.csv").map(
    ([file, customers, relaxation, bound]) => ({
      ...solomonProblem(`solomon/${file}`, Number(customers)),
      relaxation,
      value: Number(bound),
    }),
  );
}

/** By the problem's `file`. */
export function transitRootBounds(data: string): Map<string, number> {
  const rows = readRows(data, "transit-root-bounds.csv");
  return new Map(rows.map(([file, bound]) => [`transit/${file}`, Number(bound)]));
}

export function pathCosts(data: string): Reference[] {
  return readRows(data, "spprc-costs.csv").map(([file, relaxation, cost]) => ({
    name: file,
    file: `spprc/${file}`,
    relaxation,
    value: Number(cost),
  }));
}

export function lookUp(
  references: Reference[],
  { file, customers }: Problem,
  relaxation: string,
): number | undefined {
  return references.find(
    (row) =>
      row.file === file && row.customers === customers && row.relaxation === relaxation,
  )?.value;
}

/** Of a CSV file without quotes, less its headings. */
export function readRows(data: string, file: string, folder = "reference"): string[][] {
  const text = readFileSync(join(data, folder, file), "utf8");
  const lines = text.trim().split(/\r?\n/);
  return lines.slice(1).map((line) => line.split(","));
}
