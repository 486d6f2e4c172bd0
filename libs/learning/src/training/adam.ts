/** From Kingma and Ba (2015). */
const MEAN_DECAY = 0.9;
const SQUARE_DECAY = 0.999;
/** Below theirs, since a batch holds only a small part of a loss that sums to about 1. */
const EPSILON = 1e-10;

export class Adam {
  private readonly means: Float64Array;
  private readonly squares: Float64Array;
  private steps = 0;

  constructor(private readonly parameters: Float32Array) {
    this.means = new Float64Array(parameters.length);
    this.squares = new Float64Array(parameters.length);
  }

  /** Moves the parameters against the sum of the gradients. */
  step(gradients: readonly Float32Array[], rate: number): void {
    const { parameters, means, squares } = this;
    this.steps++;
    const unbiasing = Math.sqrt(1 - SQUARE_DECAY ** this.steps);
    const length = (rate * unbiasing) / (1 - MEAN_DECAY ** this.steps);
    for (let at = 0; at < parameters.length; at++) {
      let slope = 0;
      for (const gradient of gradients) slope += gradient[at];
      means[at] = MEAN_DECAY * means[at] + (1 - MEAN_DECAY) * slope;
      squares[at] = SQUARE_DECAY * squares[at] + (1 - SQUARE_DECAY) * slope * slope;
      parameters[at] -= (length * means[at]) / (Math.sqrt(squares[at]) + EPSILON);
    }
  }
}
