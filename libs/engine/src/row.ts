import type { RankOneCut } from "@colgen/labeling";
import type { Range } from "@colgen/lp";
import type { Column } from "./column";
import type { ArcInequality, ArcSum } from "./formulation";

/** A row that the search adds: a cut or a branch. */
export type Row = ArcRow | RankOneRow;

interface AddedRow extends Range {
  readonly key: string;
  readonly variable?: number;
  coefficient(column: Column): number;
}

export interface ArcRow extends AddedRow, ArcSum {
  /** A cut may be dropped again; a branch may not. */
  readonly kind: "cut" | "branch";
}

export interface RankOneRow extends AddedRow {
  readonly kind: "rank-1";
  readonly cut: RankOneCut;
  /** Whether it ignores its memory and never forgets, which only a pool can price. */
  readonly full: boolean;
}

export function createArcRow(kind: ArcRow["kind"], sum: ArcInequality): ArcRow {
  const { key, weight, variable, countsPaths, lower, upper } = sum;
  const coefficient = ({ subproblem, nodes }: Column) => {
    let total = 0;
    for (let at = 1; at < nodes.length; at++)
      total += weight(subproblem, nodes[at - 1], nodes[at]);
    return total;
  };
  return { kind, key, weight, variable, countsPaths, lower, upper, coefficient };
}

/** The same for cuts that differ only in memory. */
export function rankOneKey(
  cut: Pick<RankOneCut, "tasks" | "numerators" | "denominator">,
) {
  const terms = cut.tasks.map((task, at) => `${cut.numerators[at]}*${task}`);
  return `${terms.sort().join("+")}/${cut.denominator}`;
}

const REMEMBERED = 8;

export function createRankOneRow(
  cut: RankOneCut,
  rowCount: number,
  full: boolean,
): RankOneRow {
  const { denominator, memoryPairs } = cut;
  // By task + 1, so that "no task" has a place: the numerator, and a flag above it.
  const table = new Uint8Array(rowCount + 1);
  for (const task of cut.memoryTasks) table[task + 1] = REMEMBERED;
  cut.tasks.forEach((task, at) => (table[task + 1] = REMEMBERED | cut.numerators[at]));
  const pairs = new Set(
    memoryPairs.map((task, at) => task * rowCount + memoryPairs[at ^ 1]),
  );

  const coefficient = ({ tasks }: Column) => {
    let sum = 0;
    for (const task of tasks) sum += table[task + 1] & ~REMEMBERED;
    if (full || sum < denominator) return (sum / denominator) | 0;
    let [count, state] = [0, 0];
    for (let at = 1; at < tasks.length; at++) {
      const [from, to] = [tasks[at - 1], tasks[at]];
      if (state > 0 && !(table[from + 1] & table[to + 1] & REMEMBERED)) {
        if (from < 0 || to < 0 || !pairs.has(from * rowCount + to)) state = 0;
      }
      state += table[to + 1] & ~REMEMBERED;
      if (state >= denominator) [count, state] = [count + 1, state - denominator];
    }
    return count;
  };
  const upper = Math.floor(cut.numerators.reduce((a, b) => a + b, 0) / denominator);
  return {
    kind: "rank-1",
    key: rankOneKey(cut),
    cut,
    full,
    lower: -Infinity,
    upper,
    coefficient,
  };
}
