import { instantiate, type Kernel, type KernelExports, STOPPED } from "./kernel";
import { KernelInput, OutOfRoom } from "./kernel-input";
import { KernelOutput, type PricedPath, windowsFromEntries } from "./kernel-output";
import { prepareNetwork } from "./prepared-network";
import type { PricingRequest, PricingResult } from "./pricer";
import { ABORTED, resultWithPaths } from "./pricing-result";
import { isSymmetric, keepBestArcs, keepShard, writeReducedCosts } from "./reduced-costs";
import { encodeStates } from "./state-encoding";

/** More layers mean fewer needless labels, and more passes over the arcs. */
const EXACT_LAYERS = 48;
const HEURISTIC_LAYERS = 24;
/** An enumeration that has made this many labels for each path allowed will not end. */
const LABELS_PER_PATH = 6;
/** The work of setting up a run, outside the kernel. */
const WORK_PER_ARC = 12;

/** Runs the kernel on this thread, one request at a time. */
export class Labeler {
  private readonly exports: KernelExports;
  private readonly input: KernelInput;
  private readonly output: KernelOutput;
  private readonly control: Int32Array;

  constructor(kernel: Kernel) {
    this.exports = instantiate(kernel);
    this.input = new KernelInput(kernel.memory.buffer, this.exports);
    this.output = new KernelOutput(kernel.memory.buffer);
    this.control = new Int32Array(kernel.memory.buffer);
  }

  label(request: PricingRequest, useHelpers: boolean): PricingResult {
    Atomics.store(this.control, STOPPED, 0);
    const result = this.attempt(() => this.run(request, useHelpers)) ?? ABORTED;
    const work = this.exports.workDone() + WORK_PER_ARC * request.network.tail.length;
    return { ...result, labels: this.exports.totalLabels(), work };
  }

  /** Undefined where the kernel gave up. */
  private attempt<T>(step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (error instanceof OutOfRoom) return undefined;
      const gaveUp = Atomics.exchange(this.control, STOPPED, 1) !== 0;
      this.exports.releaseNode();
      this.exports.finishRound();
      if (gaveUp && error instanceof WebAssembly.RuntimeError) return undefined;
      throw error;
    }
  }

  private run(request: PricingRequest, useHelpers: boolean): PricingResult {
    const { network, goal, bucketLimit } = request;
    const prepared = prepareNetwork(network);
    const arcCount = network.tail.length;
    this.input.loadNetwork(network);
    const costs = this.input.floats(arcCount);
    const largest = writeReducedCosts(request, costs);

    const reverse =
      prepared.reverse && isSymmetric(costs, prepared.reverse)
        ? prepared.reverse
        : undefined;
    const thinned = request.arcLimit > 0 && keepBestArcs(request, prepared, costs);
    if (request.shardCount > 1 && !reverse) keepShard(request, prepared, costs);
    const entries = this.input.floats(goal === "paths" ? 0 : 2 * arcCount).fill(Infinity);

    this.input.loadStates(encodeStates(request, largest));
    this.exports.setRequest(
      costs.byteOffset,
      request.resources,
      Number(request.twoCycle),
      Number(reverse !== undefined),
      Number(prepared.ordered),
      bucketLimit,
      prepared.ordered ? 1 : bucketLimit > 0 ? HEURISTIC_LAYERS : EXACT_LAYERS,
      request.threshold,
    );
    this.exports.startRun(this.input.top, this.control.byteLength, request.workLimit);
    this.exports.labelToMiddle(Number(useHelpers));
    if (goal !== "paths") return this.fixArcs(request, entries, reverse);

    const exact = !thinned && !this.exports.wasTruncated();
    return resultWithPaths(
      exact ? "exact" : "heuristic",
      this.bestPaths(request, reverse),
    );
  }

  private bestPaths(
    request: PricingRequest,
    reverse: Int32Array | undefined,
  ): PricedPath[] {
    const { network, maxPaths, shardIndex, shardCount } = request;
    // A few paths from every node are more varied than many from the best one.
    const { ordered } = prepareNetwork(network);
    const perNode = Math.min(
      maxPaths,
      Number(!ordered) + Math.ceil((4 * maxPaths) / network.nodeCount),
    );
    // One side cannot be split by first arc, so symmetric shards split the joins.
    const nodes = Array.from(network.task.keys()).filter(
      (node) => !reverse || node % shardCount === shardIndex,
    );
    const address = this.exports.joinSides(perNode);
    const paths: PricedPath[] = [];
    const seen = new Set<number>();
    for (const joint of this.output.joints(address, nodes, perNode, request.threshold)) {
      const path = this.output.joinedPath(joint, reverse);
      if (reverse || ordered) {
        // A path may come twice, or with its reverse. A collision costs only a column.
        const hash = path.arcs.reduce(
          (sum, arc) => sum + scatter(arc) + (reverse ? scatter(reverse[arc]) : 0),
          0,
        );
        if (seen.has(hash)) continue;
        seen.add(hash);
      }
      if (paths.push(path) === maxPaths) break;
    }
    return paths;
  }

  private fixArcs(
    request: PricingRequest,
    entries: Float64Array,
    reverse: Int32Array | undefined,
  ): PricingResult {
    const { network, maxPaths } = request;
    const { mirror, taskCount } = prepareNetwork(network);
    const forward = entries.subarray(0, network.tail.length);
    const backward = entries.subarray(network.tail.length);
    this.exports.labelToEnds();
    this.exports.findArcEntries(1, forward.byteOffset);
    if (reverse) reverse.forEach((back, arc) => (backward[arc] = forward[back]));
    else this.exports.findArcEntries(0, backward.byteOffset);
    const windows = windowsFromEntries(network, mirror[0], forward, backward);

    const enumerate = () =>
      this.exports.enumeratePaths(taskCount, maxPaths, LABELS_PER_PATH * maxPaths);
    const list = request.goal === "enumerate" && this.attempt(enumerate);
    const paths = list ? this.output.enumeratedPaths(list) : [];
    return { ...resultWithPaths("exact", paths), ...windows, enumerated: Boolean(list) };
  }
}

function scatter(arc: number): number {
  const mixed = Math.imul(arc + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0;
}
