import type { ColumnGeneration } from "./column-generation";
import type { Context } from "./context";
import { dualValue } from "./lagrangian";
import type { Prices } from "./prices";
import { EXACT, type Priced, type Space } from "./space";

const GROWING_ROUNDS = 12;
const FIRST_GROWTH = 0.03;
const MOST_ROUNDS = GROWING_ROUNDS + 16;
/** Once one factor for all duals loses less than this, the next effort is due. */
const NEARLY_FEASIBLE = 0.99;
/** The work after which a root that has no bound yet stops to prove a weaker one. */
const FIRST_PROOF = 1.5e9;

/** Gives a slow root a rising bound, in at most a third of its time. */
export class InterimProver {
  private dueAt = FIRST_PROOF;

  constructor(private readonly context: Context) {}

  async consider(generation: ColumnGeneration): Promise<void> {
    const { ledger, formulation, plain, lp } = this.context;
    if (plain || lp.proximal) return;
    // Once the loop prices exactly, it has better bounds of its own.
    if (ledger.work < this.dueAt || generation.exactWork > 0) return;
    if (generation.bound > 0.99 * dualValue(formulation, generation.centre)) return;
    const before = ledger.work;
    const { space, centre } = generation;
    const { bound, prices } = await scaledBound(this.context, space, centre, 2 * before);
    generation.raiseBound(bound);
    generation.smoothing.observe(prices, dualValue(formulation, prices), Infinity);
    this.dueAt = ledger.work + Math.max(ledger.work / 2, 2 * (ledger.work - before));
  }
}

/**
 * A bound from duals that are far from optimal. Duals fall where a path is negative, and
 * at first rise everywhere else. An exact round then proves what is left (Farley, 1990).
 * The prices returned are nearly feasible, and so make a good stability centre.
 */
async function scaledBound(
  context: Context,
  space: Space,
  start: Prices,
  workLimit: number,
): Promise<{ bound: number; prices: Prices }> {
  const { formulation, ledger } = context;
  const maxPaths = 2 * formulation.rows.length;
  let prices = start;
  for (let round = 0, stage = 0; round < MOST_ROUNDS && stage < 2; round++) {
    const effort = space.efforts[round < MOST_ROUNDS - 6 ? stage : 1];
    const { found } = await space.price(prices, effort, maxPaths, workLimit);
    const growth = FIRST_GROWTH * Math.max(0, 1 - round / GROWING_ROUNDS);
    prices = adjust(prices, found, 1 + growth);
    if (growth === 0 && leastFactor(found) > NEARLY_FEASIBLE) stage++;
    ledger.exchange();
  }

  let best = { bound: -Infinity, prices };
  for (let round = 0; round < 4; round++) {
    const value = dualValue(formulation, prices);
    if (value <= ledger.bound) break;
    const { found, loss } = await space.price(prices, EXACT, maxPaths, workLimit);
    if (loss === undefined) break;
    if (value - loss > best.bound) best = { ...best, bound: value - loss };
    if (loss < 0.002 * value) break;
    // Paths that were not returned are mostly near those that were.
    const all = round === 0 ? Math.sqrt(leastFactor(found)) : leastFactor(found);
    prices = adjust(prices, found, Math.max(all, 0.98 - 0.02 * round) * 0.999);
  }
  return best;
}

/** What the duals on a path must be multiplied by, for it to be negative no more. */
function factorOf({ column: { cost }, reducedCost }: Priced): number {
  return Math.max(0, cost / (cost - reducedCost));
}

function leastFactor(found: readonly Priced[]): number {
  return found.reduce((least, path) => Math.min(least, factorOf(path)), 1);
}

/** Mends the paths one by one, the worst first. Other tasks' duals change by `rest`. */
function adjust(
  { rows, duals: before }: Prices,
  found: readonly Priced[],
  rest: number,
): Prices {
  const duals = before.slice();
  const touched = new Uint8Array(duals.length);
  for (const { column, reducedCost } of found.toSorted(
    (a, b) => factorOf(a) - factorOf(b),
  )) {
    const tasks = column.tasks.filter((task) => task >= 0 && duals[task] > 0);
    const excess = tasks.reduce(
      (sum, task) => sum + duals[task] - before[task],
      -reducedCost,
    );
    const total = tasks.reduce((sum, task) => sum + duals[task], 0);
    const factor = Math.max(0, Math.min(1, 1 - excess / total));
    for (const task of new Set(tasks)) {
      duals[task] *= factor;
      touched[task] = 1;
    }
  }
  const scale = (dual: number, row: number) =>
    dual > 0 && (rest < 1 || !touched[row]) ? dual * rest : dual;
  return { rows, duals: duals.map(scale) };
}
