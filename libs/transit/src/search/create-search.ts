import { createRandom } from "@colgen/model";
import type { Instance, Schedule } from "../instance";
import { busInMinutes, createBusFlow, minutes } from "./bus-flow";
import { cutBlocks } from "./cut-blocks";
import {
  type Budget,
  createCycles,
  type Pressure,
  PRESSURES,
  type Rounds,
} from "./cycles";
import { Roster } from "./roster";
import type { Search } from "./search";
import { createTimetable } from "./timetable";
import { slowdown, WORK } from "./work";

/**
 * Minutes charged for a return to the depot, in each bus schedule that is crewed. The
 * cheapest for buses alone may return so often that its pieces make poor duties.
 */
const RETURN_PRICES = [0, 45];
/** Work for each task, up to a most, in crewing one bus schedule. */
const CREWING = { perTask: 3e5, most: 2e9 };
/** Work for each task in the first joint cycle. Each is longer than the last. */
const FIRST_CYCLE = 2e5;
const GROWTH = 2;
/** Of a cycle's work. Repair seldom needs half of its share. */
const SHARES = { squeeze: 0.7, repair: 0.35, polish: 0.15 };
/** What a cycle plans on once the caller's estimate has run out. */
const LEAST_WORK = 1e6;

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

  function workLeft(): number {
    return Math.max(deadline - roster.work, LEAST_WORK);
  }

  /** In the joint search it also ends `spare` before the deadline, which may move. */
  function budget(work: number, spare = 0): Budget {
    const end = roster.work + work;
    return () => Math.min(end, isJoint ? deadline - spare : Infinity) - roster.work;
  }

  function isValid(): boolean {
    return roster.cost() < Infinity;
  }

  function record(): void {
    if (roster.cost() < (own?.cost ?? Infinity)) own = roster.schedule();
  }

  /** Buses first: loads the blocks, cut into duties of one piece. */
  function scheduleBuses(returnPrice: number): void {
    const { schedule } = createBusFlow(instance, returnPrice);
    const { moves, buses, steps } = schedule(busInMinutes(instance), minutes);
    fewestBuses = Math.min(fewestBuses, buses);
    roster.work += steps * WORK.flowStep;
    roster.appraiser.fixedPrices = cycles.dutyPrices;
    roster.load(cutBlocks(timetable, roster.appraiser, moves));
    record();
  }

  function* cycle(work: number, buses: number, pressure?: Pressure): Rounds {
    cycles.relax(buses, pressure);
    yield* cycles.squeeze(budget(work * SHARES.squeeze, work * (1 - SHARES.squeeze)));
    yield* cycles.repair(budget(work * SHARES.repair, work * SHARES.polish));
    const plan = isJoint ? best() : undefined;
    if (plan && (roster.duties.length > plan.shifts.length || !isValid()))
      roster.load(plan.shifts);
    if (isValid()) yield* cycles.polish(budget(work * SHARES.polish));
  }

  /** Changes links only if the blocks cannot be crewed as they are. */
  function* makeValid(work: number): Rounds {
    for (const keepsLinks of [true, false]) {
      if (isValid()) return;
      roster.keepsLinks = keepsLinks;
      cycles.relax(keepsLinks ? Infinity : fewestBuses);
      yield* cycles.repair(budget(work * SHARES.repair));
    }
  }

  /** Drivers after. */
  function* crew(work: number): Rounds {
    yield* makeValid(work);
    roster.keepsLinks = isValid();
    yield* cycle(work, roster.fleet.buses);
    yield* makeValid(work);
    roster.keepsLinks = false;
  }

  function* run(): Rounds {
    for (const returnPrice of RETURN_PRICES) {
      yield scheduleBuses(returnPrice);
      if (taskCount > 0) yield* crew(Math.min(CREWING.perTask * taskCount, CREWING.most));
    }
    isJoint = true;
    sequential = own;
    if (taskCount > 0) yield* improve();
  }

  function* improve(): Rounds {
    if (offered && best() === offered) {
      roster.load(offered.shifts);
      yield* cycles.polish(budget(FIRST_CYCLE * taskCount));
    }
    for (let count = 0; ; count++) {
      const plan = best();
      if (plan) roster.load(plan.shifts);
      const isLast = workLeft() < (1 + GROWTH) * cycleWork;
      yield* cycle(
        isLast ? workLeft() : cycleWork,
        fewestBuses,
        PRESSURES[isLast ? 0 : count % PRESSURES.length],
      );
      if (!isLast) cycleWork *= GROWTH;
    }
  }

  return {
    advance(work, remaining) {
      const until = roster.work + work / slowdown(taskCount);
      deadline = until + remaining / slowdown(taskCount);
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
    isJoint: () => isJoint,
  };
}
