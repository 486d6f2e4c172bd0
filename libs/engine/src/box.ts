/** A width of 3 took half as many rounds again on roots of 100 tasks. */
const FIRST_WIDTH = 0.1;
const TIGHT_WIDTH = 2;
const GROWTH = 3;
/** As scaled. Past this the LP's arithmetic says nothing. */
const DEAREST = 1e11;
/** As scaled: a guess of next to nothing would take long to grow. */
const LEAST_MEAN = 1;

/**
 * The costs of artificial columns, which are ceilings on the duals (Marsten et al., 1975).
 * They start just above a guess, which spares the loop its wildest duals, and rise for as
 * long as they decide the answer. No bound depends on them.
 */
export class Box {
  private readonly mean: number;

  constructor(
    private readonly guess: Float64Array,
    private readonly width = FIRST_WIDTH,
  ) {
    const total = guess.reduce((sum, dual) => sum + Math.abs(dual), 0);
    this.mean = Math.max(LEAST_MEAN, total / guess.length);
  }

  /** One that starts at `ceiling` for every row, and is not tight. */
  static wide(rows: number, ceiling: number): Box {
    return new Box(
      new Float64Array(rows).fill(ceiling / (1 + 2 * TIGHT_WIDTH)),
      TIGHT_WIDTH,
    );
  }

  get isTight(): boolean {
    return this.width < TIGHT_WIDTH;
  }

  cost(row: number): number {
    const guess = Math.abs(this.guess.at(row) ?? 10 * this.mean);
    return guess + this.width * (guess + this.mean);
  }

  widen(): Box | undefined {
    return this.width * this.mean < DEAREST
      ? new Box(this.guess, this.width * GROWTH)
      : undefined;
  }
}
