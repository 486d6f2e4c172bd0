import { OPTIMAL_GAP, type Stats } from "@colgen/model";
import type { Valued } from "./column";
import type { Formulation, Path } from "./formulation";

export type Counts = Omit<Stats, "seconds">;

export const NO_COUNTS: Readonly<Counts> = {
  masterSeconds: 0,
  pricingSeconds: 0,
  inferenceSeconds: 0,
  iterations: 0,
  columns: 0,
  nodes: 0,
  cuts: 0,
};

/** What a heuristic has found. */
export interface Offer {
  /** A whole solution, which the caller has checked. */
  readonly solution?: { readonly paths: readonly Path[]; readonly cost: number };
  /** Further paths of good solutions. */
  readonly paths: readonly Path[];
}

/** Whoever runs the engine. */
export interface Host {
  /** Called between steps, so that other work can take a turn and hand in what it has. */
  exchange(state: LedgerState): Offer | undefined;
  /** `variables` are within tolerance of whole numbers. */
  onSolution(paths: readonly Path[], cost: number, variables?: Float64Array): void;
  /** Told of fractional solutions near the root's optimum, for a heuristic to round. */
  onGuide?(paths: readonly { readonly column: Path; readonly value: number }[]): void;
  /** Told each time that a technique changes something. */
  onStep?(step: string, detail: object): void;
}

export interface LedgerState {
  readonly bound: number;
  readonly counts: Readonly<Counts>;
  /** A repeatable measure of the effort so far, in rough nanoseconds. */
  readonly work: number;
}

/** Relative to the objective: the rounding that a bound may have gathered. */
const NOISE = 1e-9;
const OFFERS_KEPT = 20_000;

/** The incumbent's cost, the proven bound, and the effort spent. */
export class Ledger implements LedgerState {
  readonly counts: Counts = { ...NO_COUNTS };
  work = 0;
  incumbent = Infinity;
  bound: number;
  /** The latest paths of the host's good solutions. */
  offered: Path[] = [];
  incumbentPaths: readonly Path[] = [];
  /** The paths of the root LP's last solution. */
  rootSupport: readonly Valued[] = [];

  constructor(
    private readonly formulation: Formulation,
    readonly host: Host,
    private readonly gap: number,
  ) {
    this.bound = formulation.leastCost;
  }

  /** Only solutions that cost less than this are still sought. */
  get cutoff(): number {
    const { costGrid, worstCost } = this.formulation;
    if (this.incumbent === Infinity) return worstCost * (1 + 1e-6) + 1e-6;
    const size = Math.abs(this.incumbent);
    const step = costGrid - 2 * this.margin(size);
    return this.incumbent - Math.max(step, size * Math.max(this.gap - NOISE, NOISE));
  }

  /** Whether the bound leaves nothing to seek. */
  get isClosed(): boolean {
    // A node that ends in a plan proves that plan's cost less the tolerance of pricing.
    const enough =
      this.incumbent - (this.gap + OPTIMAL_GAP / 2) * Math.abs(this.incumbent);
    return this.bound >= this.cutoff || this.bound >= enough;
  }

  private margin(size: number): number {
    return NOISE * size + 1e-6 * this.formulation.costGrid;
  }

  /** The least cost that a solution can have, given a bound. */
  roundUp(bound: number): number {
    const { costGrid } = this.formulation;
    if (costGrid === 0 || !Number.isFinite(bound)) return bound;
    const steps = Math.ceil((bound - this.margin(Math.abs(bound))) / costGrid);
    return Math.max(steps * costGrid, bound - this.margin(Math.abs(bound)));
  }

  raiseBound(bound: number): void {
    this.bound = Math.max(this.bound, bound);
  }

  /** A solution that the engine found. */
  record(paths: readonly Path[], cost: number, variables?: Float64Array): void {
    if (cost >= this.incumbent - NOISE * Math.abs(cost)) return;
    if (this.incumbent === Infinity && cost >= this.cutoff) return;
    this.incumbent = cost;
    this.incumbentPaths = paths;
    this.host.onSolution(paths, cost, variables);
  }

  exchange(): void {
    const offer = this.host.exchange(this);
    if (!offer) return;
    for (const path of offer.paths) this.offered.push(path);
    if (this.offered.length > 1.5 * OFFERS_KEPT)
      this.offered = this.offered.slice(-OFFERS_KEPT);
    if (offer.solution && offer.solution.cost < this.incumbent) {
      this.incumbent = offer.solution.cost;
      this.incumbentPaths = offer.solution.paths;
    }
  }

  step(step: string, detail: object = {}): void {
    this.host.onStep?.(step, detail);
  }

  time<T>(clock: "masterSeconds" | "pricingSeconds", action: () => T): T {
    const started = performance.now();
    try {
      return action();
    } finally {
      this.counts[clock] += (performance.now() - started) / 1000;
    }
  }
}
