import type { Context } from "./context";
import { flowsOf } from "./flows";
import type { Master } from "./master";
import type { MasterSolution } from "./master-solution";
import { pricedRows } from "./prices";
import { withMemory } from "./rank-one-memory";
import { RankOneSeparator } from "./rank-one-separation";
import { createArcRow, createRankOneRow, rankOneKey, type Row } from "./row";

const CUTS_PER_ROUND = 100;
/** Each cut at a task makes labels there harder to compare, so they are spread out. */
const CUTS_PER_TASK = 8;

/** The formulation's own cuts that the master lacks. */
export function findArcCuts(
  context: Context,
  master: Master,
  solution: MasterSolution,
): Row[] {
  const held = new Set(master.rows.map(({ key }) => key));
  const cuts = context.formulation.separate?.(flowsOf(solution.support)) ?? [];
  context.ledger.work += 500 * context.formulation.rows.length ** 2;
  return cuts.filter(({ key }) => !held.has(key)).map((cut) => createArcRow("cut", cut));
}

/** Violated rank-1 cuts. One with the key of a row in the master has more memory than it. */
export function findRankOneCuts(
  context: Context,
  master: Master,
  { support }: MasterSolution,
  { wide, memory }: { wide: boolean; memory: "full" | "tasks" | "arcs" },
): Row[] {
  const rowCount = context.formulation.rows.length;
  const separator = new RankOneSeparator(support, rowCount);
  const violated = separator.separate(wide);
  context.ledger.work += separator.work;

  const held = new Map(master.rows.map((row) => [row.key, row]));
  const full = memory === "full";
  const perTask = new Int32Array(rowCount);
  const rows: Row[] = [];
  for (const cut of violated) {
    if (cut.tasks.some((task) => perTask[task] >= (full ? 2 : 1) * CUTS_PER_TASK))
      continue;
    const old = held.get(rankOneKey(cut));
    const before = old?.kind === "rank-1" ? old.cut : undefined;
    const row = createRankOneRow(
      withMemory(cut, full ? [] : support, full ? "tasks" : memory, before),
      rowCount,
      full,
    );
    const load = support.reduce(
      (sum, { column, value }) => sum + value * row.coefficient(column),
      0,
    );
    if (load < row.upper + 1e-3) continue;
    for (const task of cut.tasks) perTask[task]++;
    if (rows.push(row) === CUTS_PER_ROUND) break;
  }
  return rows;
}

export function dropIdleCuts(master: Master, { prices }: MasterSolution): void {
  const idle = new Set(prices.rows);
  for (const { row } of pricedRows(prices)) idle.delete(row);
  master.removeRows((row) => row.kind !== "branch" && idle.has(row));
}

/** Adds cuts in place of any that have their keys. */
export function addCuts(context: Context, master: Master, cuts: readonly Row[]): void {
  const keys = new Set(cuts.map(({ key }) => key));
  master.removeRows((row) => row.kind !== "branch" && keys.has(row.key));
  master.addRows(cuts);
  context.ledger.counts.cuts += cuts.length;
  context.ledger.work += 60 * cuts.length * master.columnCount;
}
