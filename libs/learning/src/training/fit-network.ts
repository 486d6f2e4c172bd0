import type { Example, Random } from "@colgen/model";
import { Adam } from "./adam";
import type { Architecture } from "./architectures";
import { type Batches, batchGraphs, batchItems } from "./batches";
import { countClasses, weighClasses } from "./classes";
import { type Objective, openObjective } from "./objective";
import { shuffle } from "./sampling";
import type { Block } from "./tape";
import type { Task } from "./task";

/** The published rate for the networks. A convex loss bears longer steps. */
const LEARNING_RATES = { gnn: 1e-3, network: 1e-3, logistic: 1e-2 };
const EPOCHS = 30;
/** An epoch that lowers the best loss by less than this share has stalled. */
const LEAST_GAIN = 0.002;
/** Each stall halves the rate, and this many in a row end the training. */
const PATIENCE = 4;

/** The parameters of the epoch with the least held-out loss. */
export async function fitNetwork(architecture: Architecture, task: Task) {
  const batches = (task.features.rows ? batchGraphs : batchItems)(task, task.random);
  const objectives = await Promise.all(
    [true, false].map((differentiate) =>
      openObjective(architecture, task.scaling, { differentiate }),
    ),
  );
  try {
    const descent = new Descent(objectives[0], objectives[1], batches, task);
    return await descend(descent, LEARNING_RATES[architecture.kind], task);
  } finally {
    for (const objective of objectives) objective.release();
  }
}

async function descend(
  descent: Descent,
  rate: number,
  task: Task,
): Promise<Float32Array> {
  const total = task.epochs ?? EPOCHS;
  let best = { loss: Infinity, parameters: descent.parameters.slice() };
  for (let done = 1, stalls = 0; done <= total && stalls < PATIENCE; done++) {
    const loss = await descent.runEpoch(rate);
    const heldOutLoss = await descent.measureHeldOut();
    task.onProgress?.({ unit: "epoch", done, total, loss, heldOutLoss });
    const watched = heldOutLoss ?? loss;
    stalls = watched < (1 - LEAST_GAIN) * best.loss ? 0 : stalls + 1;
    if (stalls > 0) rate /= 2;
    if (watched < best.loss)
      best = { loss: watched, parameters: descent.parameters.slice() };
  }
  return best.parameters;
}

class Descent {
  readonly parameters: Float32Array;
  private readonly adam: Adam;

  constructor(
    private readonly withGradient: Objective,
    private readonly lossOnly: Objective,
    private readonly batches: Batches,
    private readonly task: Task,
  ) {
    this.parameters = initialParameters(withGradient.blocks, task.random);
    this.adam = new Adam(this.parameters);
  }

  async runEpoch(rate: number): Promise<number> {
    const { train, batchSize } = this.batches;
    const evaluate = this.evaluator(this.withGradient, train);
    const order = shuffle([...train], this.task.random);
    let loss = 0;
    for (let first = 0; first < order.length; first += batchSize) {
      const parts = await Promise.all(
        order.slice(first, first + batchSize).map(evaluate),
      );
      for (const part of parts) loss += part.loss;
      const gradients = parts.map(({ gradient }) => gradient);
      this.adam.step(gradients, rate);
    }
    return loss;
  }

  async measureHeldOut(): Promise<number | undefined> {
    const { heldOut } = this.batches;
    if (heldOut.length === 0) return undefined;
    const evaluate = this.evaluator(this.lossOnly, heldOut);
    let loss = 0;
    for (const example of heldOut) loss += (await evaluate(example)).loss;
    return loss;
  }

  private evaluator(objective: Objective, examples: readonly Example[]) {
    const weights = weighClasses(countClasses(examples), this.task.positiveShare);
    return (example: Example) =>
      objective.evaluate(this.parameters, example, weights, this.task.signal);
  }
}

/** Uniform weights of variance 1 / inputs (LeCun et al., 1998), and no biases. */
function initialParameters(blocks: readonly Block[], random: Random): Float32Array {
  const parameters = new Float32Array(blocks.at(-1)!.end);
  for (const { start, end, dims } of blocks) {
    if (dims.length === 1) continue;
    const reach = Math.sqrt(3 / dims[0]);
    for (let at = start; at < end; at++) parameters[at] = reach * (2 * random() - 1);
  }
  return parameters;
}
