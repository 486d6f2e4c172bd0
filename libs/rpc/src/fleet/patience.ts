import type { PricingRequest, PricingResult } from "@colgen/labeling";

/** Milliseconds: for the trip and the worker's queue, and for a kind of round that is new. */
const LEAST = 50;
const UNKNOWN = 250;
/** In multiples of the time that the work should take on one core. */
const FACTOR = { least: 4, most: 1024 };
/** The work of past rounds fades by this share a round. */
const FADING = 0.8;

/** How long a round may take before a second worker is given it too. */
export class Patience {
  /** By kind of round: the milliseconds of its heaviest of late. */
  private readonly usual = new Map<string, number>();
  private factor = FACTOR.least;

  allowance(request: PricingRequest): number {
    return (
      this.factor * (LEAST / FACTOR.least + (this.usual.get(kindOf(request)) ?? UNKNOWN))
    );
  }

  noteAnswer(request: PricingRequest, { work }: PricingResult): void {
    const kind = kindOf(request);
    this.usual.set(kind, Math.max(work / 1e6, FADING * (this.usual.get(kind) ?? 0)));
  }

  /** Where all workers are slow, second tries lose, and would only add to their load. */
  noteRace(secondWon: boolean): void {
    const next = secondWon ? this.factor / 2 : this.factor * 2;
    this.factor = Math.max(FACTOR.least, Math.min(FACTOR.most, next));
  }
}

function kindOf({ goal, arcLimit, bucketLimit }: PricingRequest): string {
  return `${goal} ${arcLimit} ${bucketLimit}`;
}
