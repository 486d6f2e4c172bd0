import type { Random } from "@colgen/model";
import type { Instance } from "../instance";
import { Annealer, FORBIDDING, type Prices } from "./annealer";
import type { Roster } from "./roster";

// In minutes of work, from first to last. Found by trial.
const SQUEEZE = { temperature: [10, 10], weight: [3, 30] };
const POLISH = { temperature: [5, 0.5], weight: [FORBIDDING, FORBIDDING] };
/** What the dearest duty is worth while squeezing, so that duties can come and go. */
const SQUEEZED_DUTY = 300;
/** And while polishing: enough to outweigh any minutes, and far from `FORBIDDING`. */
const POLISHED_DUTY = 1e6;
/** Enough for a weight to rise all the way. */
const REPAIR_ROUNDS = 300;
/** The least weight's change in each, or a violation would only pass from duty to duty. */
const REPAIR_RISE = 1.02;

/** Yields after each round, so that the caller can stop and go on. */
export type Rounds = Generator<void, void>;

/** The two ways of cooling a roster. `onValid` hears when it keeps every rule. */
export function createCycles(roster: Roster, random: Random, onValid: () => void) {
  const { instance } = roster.timetable;
  const annealer = new Annealer(roster, random);
  const squeezed = pricesOf(instance, SQUEEZED_DUTY);
  const polished = pricesOf(instance, POLISHED_DUTY);

  function* cool(prices: Prices, range: typeof SQUEEZE, work: number): Rounds {
    const start = roster.work;
    annealer.reset(prices, range.weight[0]);
    for (let done = 0; done < 1; done = (roster.work - start) / work) {
      const between = ([first, last]: number[]) => first * (last / first) ** done;
      yield round(between(range.temperature), between(range.weight));
    }
  }

  function round(temperature: number, leastWeight: number): void {
    annealer.round(temperature, leastWeight);
    if (annealer.keepsRules) onValid();
  }

  return {
    prices: squeezed,

    /**
     * Lets duties break rules, so that some are emptied, and then makes that ever dearer.
     * It starts with a limit on buses, which a `thrifty` cycle is slow to raise.
     */
    *squeeze(work: number, buses: number, thrifty: boolean): Rounds {
      roster.fleet.limitTo(buses);
      yield* cool(
        { ...squeezed, bus: (thrifty ? polished : squeezed).bus },
        SQUEEZE,
        work,
      );
      const isSettled = () => annealer.keepsRules && roster.fleet.excess === 0;
      for (let count = 0; count < REPAIR_ROUNDS && !isSettled(); count++)
        yield round(SQUEEZE.temperature[1], SQUEEZE.weight[1] * REPAIR_RISE ** count);
    },

    /** Improves a valid roster at its true costs, and keeps it valid. */
    *polish(work: number): Rounds {
      roster.fleet.limitTo(instance.busCost > 0 ? roster.fleet.buses : Infinity);
      yield* cool(polished, POLISH, work);
    },
  };
}

/** True prices, scaled down if a duty would otherwise be dearer than `dearestDuty`. */
function pricesOf(instance: Instance, dearestDuty: number): Prices {
  const fixedCosts = instance.dutyTypes.map(({ fixedCost }) => fixedCost);
  const minute =
    Math.max(instance.costPerMinute, Math.max(...fixedCosts) / dearestDuty) || 1;
  return {
    duties: fixedCosts.map((cost) => cost / minute),
    bus: Math.min(instance.busCost / minute, POLISHED_DUTY),
  };
}
