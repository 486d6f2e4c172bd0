import { createRandom } from "@colgen/model";
import type { Column, Valued } from "./column";
import { ColumnGeneration } from "./column-generation";
import type { Context } from "./context";
import { WHOLE } from "./flows";
import { recordIfWhole } from "./integer-master";
import { Master, NumericalTrouble, type Snapshot } from "./master";
import type { Prices } from "./prices";
import { ROUGH } from "./proximity";
import type { Space } from "./space";

/** A node of the tree, as its last LP left it. */
export interface Springboard {
  readonly snapshot: Snapshot;
  readonly space: Space;
  readonly centre: Prices;
}

export function springboardOf({ master, space, centre }: ColumnGeneration): Springboard {
  return { snapshot: master.snapshot(), space, centre };
}

/** Columns this near 1 are fixed together. */
const SURE = 0.9;
/** Rounds of pricing between steps, and the least share of the open paths that a step fixes. */
const SIMPLEX_PACE = { iterations: 25, share: 0 };
const PROXIMAL_PACE = { iterations: 4, share: 0.05 };
/** How far chance may raise a column's value, in a dive with a seed. */
const WHIM = 0.3;

/**
 * Fixes the LP's favourite paths and prices again, until it is whole or hopeless. Each seed
 * above 0 takes another way. Returns the paths that it last used.
 */
export async function dive(
  context: Context,
  from: Springboard,
  workLimit: number,
  seed = 0,
): Promise<readonly Valued[]> {
  const { ledger, formulation, lp } = context;
  const deadline = ledger.work + workLimit;
  const master = new Master(context, from.snapshot);
  const generation = new ColumnGeneration(context, master, from.space, from.centre);
  const { iterations, share } = lp.proximal ? PROXIMAL_PACE : SIMPLEX_PACE;
  const limits = {
    prune: true,
    exact: false,
    pricingWork: workLimit,
    iterations,
    accuracy: ROUGH,
  };
  const random = createRandom(seed);
  const covered = new Set<number>();
  const isFree = ({ tasks }: Column) => !tasks.some((task) => covered.has(task));
  let last: readonly Valued[] = [];
  try {
    // Rank-1 cuts would make every step slow, for the sake of a bound that is not used.
    master.removeRows((row) => row.kind === "rank-1");
    // With one path more than its node allows, a dive may still beat the incumbent.
    if (formulation.partial) master.removeRows(({ upper }) => upper < Infinity);
    while (ledger.work < deadline) {
      const { solution, status } = await generation.run(limits);
      last = solution.support;
      // A rough step's objective can be on either side of the optimum.
      const dear = !lp.proximal && solution.objective >= ledger.cutoff;
      if (recordIfWhole(context, solution) || status === "pruned" || dear) break;

      const before = master.fixed.length;
      const open = solution.support.reduce((sum, { value }) => sum + value, -before);
      const wanted = before + Math.max(1, share * open);
      for (const { column, value } of favourites(
        formulation.repeats ? unfixed(solution.support, master) : solution.support,
        seed > 0 ? random : () => 0,
      )) {
        if (master.fixed.length >= wanted && value < SURE) break;
        if (formulation.repeats && column.tasks.every((task) => task < 0)) {
          master.fix(column, Math.max(1, Math.floor(value + WHOLE)));
          continue;
        }
        if (!column.elementary || master.fixed.includes(column) || !isFree(column))
          continue;
        master.fix(column);
        for (const task of column.tasks) if (task >= 0) covered.add(task);
      }
      if (master.fixed.length === before || !fitsRows(context, master)) break;
      master.removeColumns((column) => !isFree(column));
      generation.space = generation.space.without({
        weight: (subproblem, tail, head) => {
          const { task } = formulation.subproblems[subproblem].network;
          return Number(covered.has(task[tail]) || covered.has(task[head]));
        },
      });
    }
    ledger.step("diving", { fixed: master.fixed.length, incumbent: ledger.incumbent });
  } catch (error) {
    if (!(error instanceof NumericalTrouble)) throw error;
  } finally {
    master.dispose();
  }
  return last;
}

/** What the LP uses of each path, beyond the copies that are fixed. */
function unfixed(support: readonly Valued[], { fixed }: Master): Valued[] {
  const left = new Map(support.map(({ column, value }) => [column, value]));
  for (const column of fixed) left.set(column, (left.get(column) ?? 0) - 1);
  return [...left].flatMap(([column, value]) => (value > WHOLE ? { column, value } : []));
}

function favourites(support: readonly Valued[], random: () => number): Valued[] {
  return support
    .map((used) => ({
      used,
      rank: used.value * (used.value < SURE ? 1 + WHIM * random() : 2),
    }))
    .sort((a, b) => b.rank - a.rank)
    .map(({ used }) => used);
}

/** No artificial column mends a row that is overfull, though a variable may. */
function fitsRows({ formulation }: Context, master: Master): boolean {
  const room = [...formulation.rows, ...master.rows].map(({ upper }) => upper);
  for (const { indices, values } of formulation.variables)
    indices.forEach((row, at) => (room[row] += values[at] < 0 ? Infinity : 0));
  for (const column of master.fixed) {
    const { indices, values } = master.entries(column);
    indices.forEach((row, at) => (room[row] -= values[at]));
  }
  return room.every((left) => left > -1e-9);
}
