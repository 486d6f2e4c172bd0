import { arcsAlong } from "@colgen/labeling";
import type { Sparse } from "@colgen/lp";
import type { ModelInput } from "@colgen/model";
import { type Column, dot } from "../column";
import type { Formulation } from "../formulation";
import type { MasterSolution } from "../master-solution";

const COLUMN_FEATURES = [
  "cost",
  "reduced cost",
  "reduced cost over cost",
  "reduced cost rank",
  "rows",
  "tasks",
  "other rows",
  "main resource",
  "other resource",
  "kind",
  "new",
  "value",
  "incompatibility",
  "incompatibility share",
];
const ROW_FEATURES = ["dual", "new degree", "used degree", "task"];

/** A column that pricing has found, and its entries in the master. */
export type Candidates = ReadonlyMap<Column, Sparse>;

/**
 * The bipartite graph of the new columns, which come first, those in use, and the formulation's
 * rows. Costs and sizes are relative to this master's, so that a model carries across problems.
 */
export function describeColumns(
  formulation: Formulation,
  solution: MasterSolution,
  candidates: Candidates,
): ModelInput {
  const { duals } = solution.prices;
  const rowCount = formulation.rows.length;
  const fresh = [...candidates].map(([column, entries]) => ({
    column,
    value: 0,
    reducedCost: column.cost - dot(entries, duals),
  }));
  // An interior point uses every column a little.
  const used = solution.support.toSorted((a, b) => b.value - a.value).slice(0, rowCount);
  const items = [...fresh, ...used.map((one) => ({ ...one, reducedCost: 0 }))];
  const mean = (of: (column: Column) => number) =>
    items.reduce((sum, { column }) => sum + of(column), 0) / items.length || 1;
  const [meanCost, meanRows] = [
    mean(({ cost }) => cost),
    mean(({ indices }) => indices.length),
  ];
  const steepest =
    fresh.reduce((least, { reducedCost }) => Math.min(least, reducedCost), 0) || -1;
  const successions = new Map<number, number>();
  for (const { column, value } of used)
    for (const key of successionsOf(column, rowCount))
      successions.set(key, (successions.get(key) ?? 0) + value);

  const values = new Float32Array(items.length * COLUMN_FEATURES.length);
  const edgeCount = items.reduce((sum, { column }) => sum + column.indices.length, 0);
  const [edgeItem, edgeRow] = [new Int32Array(edgeCount), new Int32Array(edgeCount)];
  const [newDegree, usedDegree, isTask] = [0, 0, 0].map(() => new Float64Array(rowCount));
  let edge = 0;
  items.forEach(({ column, value, reducedCost }, item) => {
    const isNew = item < fresh.length;
    const steps = successionsOf(column, rowCount);
    const unfamiliar = steps.reduce(
      (sum, key) => sum + Math.max(0, 1 - (successions.get(key) ?? 0)),
      0,
    );
    const tasks = steps.length - 1;
    values.set(
      [
        column.cost / meanCost,
        reducedCost / steepest,
        Math.log1p((1e4 * Math.abs(reducedCost)) / meanCost) / 10,
        isNew ? item / fresh.length : 1,
        column.indices.length / meanRows,
        tasks / meanRows,
        Math.max(0, column.indices.length - tasks),
        ...resourceShares(formulation, column),
        column.subproblem / formulation.subproblems.length,
        Number(isNew),
        value,
        Math.log1p(unfamiliar),
        unfamiliar / steps.length,
      ],
      item * COLUMN_FEATURES.length,
    );
    for (const task of column.tasks) if (task >= 0) isTask[task] = 1;
    for (const row of column.indices) {
      (isNew ? newDegree : usedDegree)[row]++;
      edgeItem[edge] = item;
      edgeRow[edge++] = row;
    }
  });

  const meanDual =
    duals.subarray(0, rowCount).reduce((sum, dual) => sum + Math.abs(dual), 0) /
      rowCount || 1;
  const rows = new Float32Array(rowCount * ROW_FEATURES.length);
  for (let row = 0; row < rowCount; row++) {
    const features = [
      Math.asinh(duals[row] / meanDual),
      Math.log1p(newDegree[row]),
      Math.log1p(usedDegree[row]),
      isTask[row],
    ];
    rows.set(features, row * ROW_FEATURES.length);
  }
  return {
    items: { names: COLUMN_FEATURES, values },
    graph: { rows: { names: ROW_FEATURES, values: rows }, edgeItem, edgeRow },
  };
}

/** A key for each task with the one before it, and for the path's start and end. */
function successionsOf({ tasks }: Column, rowCount: number): number[] {
  const keys: number[] = [];
  let before = 0;
  for (const task of tasks) {
    if (task < 0) continue;
    keys.push(before * (rowCount + 1) + task + 1);
    before = task + 1;
  }
  keys.push(before * (rowCount + 1));
  return keys;
}

const knownShares = new WeakMap<Column, [number, number]>();

/** The most of its range that the path takes: of the main resource, and of any other. */
function resourceShares({ subproblems }: Formulation, column: Column): [number, number] {
  let shares = knownShares.get(column);
  if (shares) return shares;
  const { network } = subproblems[column.subproblem];
  const { resourceCount, lower, upper, use, head, source } = network;
  const arcs = arcsAlong(network, column.nodes) ?? [];
  shares = [0, 0];
  for (let resource = 0; resource < resourceCount; resource++) {
    const least = lower[source * resourceCount + resource];
    let [value, peak, most] = [least, least, least];
    for (const arc of arcs) {
      const at = head[arc] * resourceCount + resource;
      value = Math.max(lower[at], value + use[arc * resourceCount + resource]);
      peak = Math.max(peak, value);
      most = Math.max(most, upper[at]);
    }
    const slot = Math.min(1, resource);
    shares[slot] = Math.max(shares[slot], (peak - least) / (most - least || 1));
  }
  knownShares.set(column, shares);
  return shares;
}
