import type { Round } from "./space";

/** A heuristic that finds fewer paths than this has had its day. */
const MEAGRE = 30;
/** An effort is worth starting from while it costs no more than this many LP solves. */
const AFFORDABLE = 4;
/** On a thinned network, the last stage often costs no more than this many of a weaker one. */
const ALIKE = 1.5;

/** Chooses the stage of pricing to start from, by what each has cost and found. */
export class EffortLadder {
  /** By stage: what it last cost. */
  private readonly work: number[] = [];
  private lpWork = 0;
  private floor = 0;
  /** The floor does not sink below this. */
  private least = 0;

  constructor(
    private readonly pathsPerRound: number,
    /** Whether to pass over stages that save little. */
    private readonly skips: boolean,
  ) {}

  /** The rows have changed, so the quickest stages have something to find again. */
  restart(): void {
    this.floor = this.least = 0;
  }

  noteLp(work: number): void {
    this.lpWork += (work - this.lpWork) / 4;
  }

  first(last: number): number {
    let stage = last;
    while (stage > this.floor && !(this.work[stage] <= AFFORDABLE * this.lpWork)) stage--;
    const isAlike = stage > 0 && this.work[last] <= ALIKE * this.work[stage];
    return this.skips && isAlike ? last : stage;
  }

  /** An exact round has found what the stage in use could not. */
  climb(top: number): void {
    this.least = this.floor = Math.max(0, Math.min(this.floor + 1, top));
  }

  /** `top` is the highest stage that may become the one to start from. */
  note(stage: number, round: Round, top: number): void {
    this.work[stage] = round.work;
    if (isMeagre(round)) {
      this.floor = Math.max(this.least, Math.min(stage + 1, top));
    } else if (round.found.length >= this.pathsPerRound && round.work > 4 * this.lpWork) {
      this.floor = Math.max(this.least, Math.min(this.floor, stage - 1));
    }
  }
}

export function isMeagre({ found, loss }: Round): boolean {
  return found.length < MEAGRE && loss === undefined;
}
