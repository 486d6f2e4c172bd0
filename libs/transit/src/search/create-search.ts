import { createRandom } from "@colgen/model";
import type { Instance, Schedule } from "../instance";
import { busInMinutes, createBusFlow } from "./bus-flow";
import { cutBlocks } from "./cut-blocks";
import { createCycles, type Rounds } from "./cycles";
import { Roster } from "./roster";
import type { Search } from "./search";
import { createTimetable } from "./timetable";
import { WORK } from "./work";

/**
 * Minutes charged for a return to the depot, in each bus schedule that is crewed. The
 * cheapest for buses alone may return so often that its pieces make poor duties.
 */
const RETURN_PRICES = [0, 45];
/** Work for each task, up to a most, in crewing one bus schedule. */
const CREWING = { perTask: 3e5, most: 2e9 };
/** Work for each task in the first joint cycle. Each is longer than the last. */
const FIRST_CYCLE = 2e5;
const GROWTH = 1.6;
const POLISH_SHARE = 0.3;
/** Of the work that remains, what the last cycle plans on. Repair may need the rest. */
const LAST_SHARE = 0.95;

export function createSearch(instance: Instance, seed: number): Search {
  const { taskCount } = instance;
  const random = createRandom(seed);
  const timetable = createTimetable(instance);
  const roster = new Roster(timetable, random);
  const cycles = createCycles(roster, random, record);
  let own: Schedule | undefined;
  let offered: Schedule | undefined;
  let sequential: Schedule | undefined;
  let fewestBuses = Infinity;
  let deadline = Infinity;
  let cycleWork = FIRST_CYCLE * taskCount;
  let isJoint = false;
  let rounds = run();

  function best(): Schedule | undefined {
    return offered && offered.cost <= (own?.cost ?? Infinity) ? offered : own;
  }

  function record(): void {
    if (roster.cost() < (own?.cost ?? Infinity)) own = roster.schedule();
  }

  /** Buses first: loads the blocks, cut into duties of one piece. */
  function scheduleBuses(returnPrice: number): void {
    const schedule = createBusFlow(instance, returnPrice);
    const { moves, buses, steps } = schedule(
      busInMinutes(instance),
      (from, to) => to - from,
    );
    fewestBuses = Math.min(fewestBuses, buses);
    roster.work += steps * WORK.flowStep;
    roster.appraiser.fixedPrices = cycles.prices.duties;
    roster.load(cutBlocks(timetable, roster.appraiser, moves));
    record();
  }

  /** `buses` is the limit to start from. It polishes the best plan if it finds none like it. */
  function* cycle(work: number, buses: number, thrifty: boolean): Rounds {
    yield* cycles.squeeze(work * (1 - POLISH_SHARE), buses, thrifty);
    const plan = isJoint ? best() : undefined;
    if (plan && (roster.duties.length > plan.shifts.length || roster.cost() === Infinity))
      roster.load(plan.shifts);
    if (roster.cost() < Infinity) yield* cycles.polish(work * POLISH_SHARE);
  }

  function* run(): Rounds {
    const work = Math.min(CREWING.perTask * taskCount, CREWING.most);
    for (const returnPrice of RETURN_PRICES) {
      scheduleBuses(returnPrice);
      yield;
      if (taskCount === 0) break;
      roster.keepsLinks = true;
      yield* cycle(work, Infinity, true);
      roster.keepsLinks = false;
      if (!own) yield* cycle(work, fewestBuses, true);
    }
    isJoint = true;
    sequential = own;
    if (taskCount > 0) yield* improve();
  }

  function* improve(): Rounds {
    if (offered && best() === offered) {
      roster.load(offered.shifts);
      yield* cycles.polish(Math.min(FIRST_CYCLE * taskCount, deadline - roster.work));
    }
    for (let count = 0; ; count++) {
      const plan = best();
      if (plan) roster.load(plan.shifts);
      const left = Math.max(LAST_SHARE * (deadline - roster.work), CREWING.perTask);
      const work = left < (1 + GROWTH) * cycleWork ? left : cycleWork;
      cycleWork = GROWTH * work;
      yield* cycle(work, fewestBuses, count % 2 === 0);
    }
  }

  return {
    advance(work, remaining) {
      const until = roster.work + work;
      deadline = until + remaining;
      while (!rounds.next().done && roster.work < until);
    },
    best,
    offer(shifts) {
      const other = new Roster(timetable, random);
      other.load(shifts);
      if (other.cost() >= (best()?.cost ?? Infinity)) return;
      offered = other.schedule();
      if (isJoint) rounds = improve();
    },
    sequential: () => sequential,
  };
}
