import type { Instance, Solution, Tour } from "../instance";
import { Annealer, IMPROVEMENT } from "./annealer";
import { Plan } from "./plan";
import { Random } from "./random";
import type { Search } from "./search";
import { Snapshot } from "./snapshot";
import { type Cycle, Strategy } from "./strategy";
import { TourPool } from "./tour-pool";

/** Iterations between changes of temperature and weights: well under a millisecond. */
const BATCH = 50;
/** Weights must be able to move far within a cycle, even one of fewer batches. */
const UNHURRIED_BATCHES = 100;
const MOST_HASTE = 10;
/** Tours come from plans this near the best, about as near as founders get. */
const GOOD_PLAN_GAP = 0.01;

/** Annealed string removals within a small population: see docs/heuristic.md. */
export function createSearch(instance: Instance, seed: number): Search {
  const random = new Random(seed);
  const plan = new Plan(instance);
  const annealer = new Annealer(plan, random);
  const strategy = new Strategy(annealer, random);
  const pool = new TourPool(plan);
  const { record, weights } = annealer;
  let best: Solution | undefined;
  let cycle: Cycle | undefined;
  let started = false;
  /** Where `plan.work` should stand. An overrun comes off the next call, up to half of it. */
  let granted = 0;

  const recorded = (): Solution => ({ tours: record.tours(), cost: record.cost });

  /** Says whether the annealer's record was a new best. */
  function publish(): boolean {
    if (!(record.cost < (best?.cost ?? Infinity) * (1 - IMPROVEMENT))) return false;
    best = recorded();
    return true;
  }

  /** Says whether the cycle is over. */
  function runBatch(cycle: Cycle, horizon: number): boolean {
    const before = plan.work;
    annealer.iterate(BATCH, cycle.temperature, cycle.seeds);
    const share = Math.min(1, (plan.work - before) / Math.min(cycle.left, horizon));
    weights.adapt(Math.min(MOST_HASTE, Math.max(1, UNHURRIED_BATCHES * share)));
    cycle.temperature *= (cycle.finalTemperature / cycle.temperature) ** share;
    const good = best && annealer.cost <= best.cost * (1 + GOOD_PLAN_GAP);
    if (good && weights.feasible) pool.sample();
    cycle.left -= plan.work - before;
    return share === 1 || cycle.left <= 0;
  }

  function finishCycle(): void {
    cycle = undefined;
    if (record.cost === Infinity) return;
    publish();
    const solution = recorded();
    strategy.learn(solution);
    annealer.load(solution.tours);
    if (solution.cost === best?.cost) pool.gather();
    else pool.sample();
  }

  function offer(tours: readonly Tour[]): void {
    publish();
    const current = new Snapshot(plan).tours();
    const earlier = record.cost < Infinity ? record.tours() : current;
    const { loadWeight, warpWeight, missingWeight } = plan;
    annealer.repair(tours);
    Object.assign(plan, { loadWeight, warpWeight, missingWeight });
    if (record.cost < Infinity) strategy.learn(recorded());
    const better = publish();
    if (best && !started && tours.length > 0) strategy.givenCost = best.cost;
    if (better) pool.gather();
    else if (started) {
      annealer.load(earlier);
      annealer.resume(current);
    }
    started = true;
  }

  function advance(work: number, remaining: number): void {
    if (!started) offer([]);
    if (plan.slots === 0) return;
    granted = Math.max(granted, plan.work - work / 2) + work;
    const end = granted + Math.max(0, remaining - work);
    while (plan.work < granted) {
      cycle ??= strategy.nextCycle(best, end - plan.work);
      if (runBatch(cycle, Math.max(1, end - plan.work))) finishCycle();
    }
    publish();
  }

  return {
    advance,
    offer,
    follow: (guide, trust) => Object.assign(strategy, { guide, trust }),
    best: () => best,
    takeTours: () => pool.take(),
  };
}
