/** A plan in the solver's numbers. Its parts are tours or shifts. */
export interface Found<Part> {
  readonly parts: readonly Part[];
  readonly cost: number;
}

/** The parts that the root LP uses, and how much of each. */
export type Guide<Part> = readonly { readonly part: Part; readonly value: number }[];

/** A family's anytime search. It counts work in rough nanoseconds, and reads no clock. */
export interface Heuristic<Part> {
  /** `remaining` is the work that it can expect after this. */
  advance(work: number, remaining: number): void;
  best(): Found<Part> | undefined;
  offer(parts: readonly Part[]): void;
  /** `trust` is the share of its fresh starts to make from the guide. */
  follow?(guide: Guide<Part>, trust: number): void;
  /** Parts of good plans that it has met since the last call. */
  takeParts(): Part[];
  /** Once, when the stage that makes it has ended: the plan that savings are shown against. */
  takeBaseline?(): { readonly solution: Found<Part> | undefined } | undefined;
}

/** An LP misleads on some problems, so only a search that runs beside another leans on it. */
export const TRUST = { first: 0.25, second: 0.8 };

/** In work: short enough that a plan from the other thread is taken up at once. */
export const SLICE = 1e7;
