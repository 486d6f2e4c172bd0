import type { Random } from "@colgen/model";
import type { Instance } from "../instance";
import { Annealer, FORBIDDING } from "./annealer";
import type { Roster } from "./roster";

/** Pairs are from first to last, in minutes of work. */
interface Cooling {
  readonly temperature: readonly number[];
  /** The least price of a minute of violation. */
  readonly weight: readonly number[];
  /** The logarithm of a weight's rise, if its rule is broken throughout. */
  readonly rise: number;
  /** The share of trials that start from a duty that breaks a rule. */
  readonly focus: number;
  /** However little work is granted. */
  readonly leastRounds: number;
}

// Found by trial on generated and real timetables.
const SQUEEZE: Cooling = {
  temperature: [25, 12],
  weight: [2.5, 15],
  rise: 25,
  focus: 0.3,
  leastRounds: 1,
};
const REPAIR: Cooling = {
  temperature: [12, 12],
  weight: [15, 3000],
  rise: 30,
  focus: 0.8,
  leastRounds: 150,
};
const POLISH: Cooling = {
  temperature: [5, 0.5],
  weight: [FORBIDDING, FORBIDDING],
  rise: 0,
  focus: 0,
  leastRounds: 1,
};
const STEEPEST_RISE = 1.25;
/** Of a bus's price. It starts high: a bus that a peak has come to need is hard to shed. */
const CROWDING = 1 / 200;
/** What the dearest duty is worth in polishing: above any minutes, below `FORBIDDING`. */
const FIRM_DUTY = 1e6;

/** How hard a cycle presses. */
export interface Pressure {
  /** What the dearest duty is worth while rules may be broken, so that duties come and go. */
  readonly duty: number;
  /** Whether buses keep their true price. If not, they are scaled down as duties are. */
  readonly sparesBuses: boolean;
}

/** Hard pressure suits even service, and gentle pressure sharp peaks. The first is usual. */
export const PRESSURES: readonly Pressure[] = [
  { duty: 1500, sparesBuses: true },
  { duty: 400, sparesBuses: true },
  { duty: 1500, sparesBuses: false },
];

/** Yields after each round, so that the caller can stop and go on. */
export type Rounds = Generator<void, void>;

/** The work that a cooling still has. It may shrink by more than is done. */
export type Budget = () => number;

/** The three ways of cooling a roster. `onValid` hears when it keeps every rule. */
export function createCycles(roster: Roster, random: Random, onValid: () => void) {
  const { instance } = roster.timetable;
  const { fleet } = roster;
  const annealer = new Annealer(roster, random);

  const firm = pricesOf(instance, FIRM_DUTY);

  function* cool(cooling: Cooling, workLeft: Budget, isOver = () => false): Rounds {
    for (let done = 0, step = 0; done < 1 && !isOver(); done += step) {
      const start = roster.work;
      const between = ([first, last]: readonly number[]) =>
        first * (last / first) ** done;
      const rise = Math.min(Math.exp(cooling.rise * step), STEEPEST_RISE);
      annealer.round(
        between(cooling.temperature),
        between(cooling.weight),
        rise,
        cooling.focus,
      );
      if (annealer.keepsRules) onValid();
      const spent = roster.work - start;
      const share = spent / (spent + Math.max(0, workLeft()));
      step = Math.min(share === 1 ? 1 : (1 - done) * share, 1 / cooling.leastRounds);
      yield;
    }
  }

  return {
    dutyPrices: pricesOf(instance, PRESSURES[0].duty).duties,

    /** Lets rules be broken, starting from a limit on buses. */
    relax(buses: number, pressure = PRESSURES[0]): void {
      const soft = pricesOf(instance, pressure.duty);
      fleet.limitTo(buses);
      const { bus } = pressure.sparesBuses ? firm : soft;
      annealer.reset({ ...soft, bus, crowding: bus * CROWDING }, SQUEEZE.weight[0]);
    },

    /** Empties some duties of a relaxed roster, at the cost of violations in others. */
    squeeze: (budget: Budget) => cool(SQUEEZE, budget),

    /** Makes a relaxed roster's violations ever dearer, until there are none. */
    repair: (budget: Budget) =>
      cool(REPAIR, budget, () => annealer.keepsRules && fleet.excess === 0),

    /** Improves a valid roster at its true costs, and keeps it valid. */
    polish(budget: Budget): Rounds {
      fleet.limitTo(instance.busCost > 0 ? fleet.buses : Infinity);
      annealer.reset({ ...firm, crowding: FORBIDDING }, FORBIDDING);
      return cool(POLISH, budget);
    },
  };
}

/** True prices, scaled down if a duty would otherwise be dearer than `dearestDuty`. */
function pricesOf(instance: Instance, dearestDuty: number) {
  const fixedCosts = instance.dutyTypes.map(({ fixedCost }) => fixedCost);
  const minute =
    Math.max(instance.costPerMinute, Math.max(...fixedCosts) / dearestDuty) || 1;
  return {
    duties: fixedCosts.map((cost) => cost / minute),
    bus: Math.min(instance.busCost / minute, FIRM_DUTY),
  };
}
