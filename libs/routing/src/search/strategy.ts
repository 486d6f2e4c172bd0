import type { Solution } from "../instance";
import type { Annealer } from "./annealer";
import { type Guide, roundGuide } from "./guide";
import { typicalLegCost } from "./leg-cost";
import { Population } from "./population";
import type { Random } from "./random";
import { exchangeRoutes } from "./route-exchange";
import { WORK_PER_CHILD_STOP } from "./work";

// Temperatures are in typical legs, and lengths in work for each customer.
// HOT, WARM, COLD and the two shares are tuned; the rest follow from the reasons given.
const HOT = 1;
const WARM = 0.25;
/** For a guide that is nearly a plan already: its tours' mean value is above `WHOLE`. */
const TEPID = 0.1;
const WHOLE = 0.9;
/** Low enough to keep the structure of a plan that took long to find. */
const MILD = 0.05;
const COLD = 0.015;
/** The first cycle, which turns the first plan into a fair one. */
const OPENING_WORK = 1e5;
/** A given plan that the opening improves by less is good, and is not melted down. */
const GOOD_START = 0.02;
/** With less than this to spend, one long cooling beats a population. */
const LEAST_ERA_WORK = 1.5e7;
/** The first era lasts 1.2 s at 100 customers, when the exact solver wants a cost. */
const FIRST_ERA_WORK = 1.2e7;
/** So that all earlier eras together take at most a fifth of the time. */
const ERA_GROWTH = 5;
/** The members of the first era. They grow with the cube root of an era's length. */
const MEMBERS = 6;
const MOST_MEMBERS = 30;
/** The share of an era that goes to founders. */
const FOUNDING_SHARE = 0.4;
/** A child's cycle against a founder's, for each customer that it works on. */
const CHILD_SHARE = 0.3;
/** The share of children that take their tours from the guide. */
const GUIDED_CHILDREN = 0.3;
/** When the best plan of earlier eras joins. Any sooner, it would take over. */
const MERGING_POINT = 0.7;
/** Above this many customers, a plan from nothing takes longer than a slice of work. */
const LARGEST_REBUILT = 1500;
/** What runs to the caller's horizon may follow it outwards, up to this factor. */
const STRETCH = 2;

/** One cooling of the annealer's plan. */
export interface Cycle {
  /** The work still to do, if the caller grants that much. */
  left: number;
  temperature: number;
  readonly finalTemperature: number;
  readonly seeds: Int32Array;
}

interface Era {
  readonly start: number;
  readonly longest: number;
  /** `longest`, or less where the horizon comes first. */
  length: number;
  founders: number;
  merged: boolean;
}

/**
 * Decides what to anneal next, and for how long. Time is cut into eras of growing
 * length. Each anneals founders from nothing and then breeds them.
 */
export class Strategy {
  /** The cost of the plan that the caller gave to start from, if any. */
  givenCost = Infinity;
  guide: Guide | undefined;
  /** The share of founders that start from the guide. */
  trust = 0;
  private readonly everyone: Int32Array;
  private population: Population;
  private era: Era | undefined;
  private opened = false;
  private legCost = 1;

  constructor(
    private readonly annealer: Annealer,
    private readonly random: Random,
  ) {
    const { instance } = annealer.plan;
    const { size, depotCount } = instance;
    this.population = new Population(instance, MEMBERS);
    this.everyone = Int32Array.from(
      { length: size - depotCount },
      (_, at) => at + depotCount,
    );
  }

  /** Takes the outcome of a cycle, or a plan from elsewhere. */
  learn(solution: Solution): void {
    const { plan } = this.annealer;
    this.population.add(solution, Math.max(0, 1 - this.progress()));
    plan.work += plan.size * this.population.size ** 2;
  }

  /** Sets up the annealer's plan for the next cycle. `horizon` is the work left. */
  nextCycle(best: Solution | undefined, horizon: number): Cycle {
    const { annealer, everyone } = this;
    if (!this.opened) {
      this.opened = true;
      this.rescale();
      return this.cycle(
        this.givenCost < Infinity ? MILD : WARM,
        OPENING_WORK * everyone.length,
      );
    }
    let { era } = this;
    if (era) era.length = Math.min(era.longest, annealer.plan.work - era.start + horizon);
    if (!era || this.progress() >= 1) {
      if (best) annealer.load(best.tours);
      this.rescale();
      if (best && horizon < LEAST_ERA_WORK * everyone.length) {
        const isLate = horizon < annealer.plan.work;
        const isGood = best.cost > (1 - GOOD_START) * this.givenCost;
        if (this.guide && !isLate && (!isGood || this.trust > 0.5))
          return this.follow(this.guide, STRETCH * horizon);
        return this.cycle(isGood || isLate ? MILD : HOT, STRETCH * horizon);
      }
      era = this.startEra(horizon);
    }

    const { population } = this;
    const founderWork = (FOUNDING_SHARE * era.length) / population.limit;
    if (era.founders++ < population.limit || population.size < 2) {
      return this.found(best, founderWork);
    }
    if (best && !era.merged && this.progress() > MERGING_POINT) {
      era.merged = true;
      this.learn(best);
    }
    return this.breed(CHILD_SHARE * founderWork);
  }

  private found(best: Solution | undefined, work: number): Cycle {
    const { annealer, guide } = this;
    annealer.weights.reset(this.legCost);
    if (guide && this.random.chance(this.trust)) return this.follow(guide, work);
    if (this.everyone.length <= LARGEST_REBUILT) annealer.complete([]);
    else if (best) annealer.load(best.tours);
    return this.cycle(HOT, work);
  }

  private follow(guide: Guide, work: number): Cycle {
    const { annealer, random } = this;
    annealer.complete(roundGuide(annealer.plan.instance, guide, random));
    const isWhole =
      guide.reduce((sum, { value }) => sum + value * (value - WHOLE), 0) > 0;
    return this.cycle(isWhole ? TEPID : WARM, work);
  }

  private breed(workForEveryone: number): Cycle {
    const { annealer, everyone, random, guide } = this;
    const { plan } = annealer;
    const [base, donor] = this.population.parents(random);
    const { tours, region } = exchangeRoutes(
      plan.instance,
      base.tours,
      guide && random.chance(GUIDED_CHILDREN)
        ? roundGuide(plan.instance, guide, random)
        : donor.tours,
      random,
    );
    const seeds = region.length > 0 ? region : everyone;
    annealer.complete(tours);
    plan.work += WORK_PER_CHILD_STOP * plan.size;
    return this.cycle(WARM, (workForEveryone * seeds.length) / everyone.length, seeds);
  }

  private progress(): number {
    const { era } = this;
    return era ? (this.annealer.plan.work - era.start) / era.length : 1;
  }

  private startEra(horizon: number): Era {
    const { plan } = this.annealer;
    const first = FIRST_ERA_WORK * this.everyone.length;
    const due = this.era ? Math.max(first, ERA_GROWTH * this.era.length) : first;
    // A next era that would be cut short is better joined to this one.
    const last = horizon < (1 + ERA_GROWTH) * due;
    const length = last ? horizon : due;
    const members = Math.round(MEMBERS * Math.cbrt(length / first));
    this.population = new Population(
      plan.instance,
      Math.max(2, Math.min(MOST_MEMBERS, members)),
    );
    const longest = last ? STRETCH * length : length;
    this.era = { start: plan.work, longest, length, founders: 0, merged: false };
    return this.era;
  }

  private rescale(): void {
    this.legCost = typicalLegCost(this.annealer.plan);
    this.annealer.weights.reset(this.legCost);
  }

  private cycle(heat: number, work: number, seeds = this.everyone): Cycle {
    const { legCost } = this;
    return {
      left: work,
      temperature: heat * legCost,
      finalTemperature: COLD * legCost,
      seeds,
    };
  }
}
