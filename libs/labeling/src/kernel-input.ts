import { FIRST_FREE_ADDRESS, type KernelExports } from "./kernel";
import { lastDeparture } from "./limit-duration";
import type { Network } from "./network";
import { prepareNetwork } from "./prepared-network";
import type { StateEncoding } from "./state-encoding";

/** The input alone does not fit the kernel's memory. */
export class OutOfRoom extends Error {}

/** Writes networks and requests to the start of the kernel's memory. */
export class KernelInput {
  /** The first free address. */
  top = FIRST_FREE_ADDRESS;
  private network: Network | undefined;
  private networkEnd = 0;
  private readonly bytes: Uint8Array;

  constructor(
    private readonly buffer: ArrayBufferLike,
    private readonly kernel: KernelExports,
  ) {
    this.bytes = new Uint8Array(buffer);
  }

  /** Frees all that the last request wrote. The same network is not copied again. */
  loadNetwork(network: Network): void {
    if (network !== this.network) {
      this.network = undefined;
      this.top = FIRST_FREE_ADDRESS;
      const { incoming, outgoing, mirror } = prepareNetwork(network);
      const { nodeCount, resourceCount, source, sink, task, lower, upper } = network;
      const { tail, head, cost, use, earliest, latest } = network;
      this.kernel.setNodes(
        ...[nodeCount, resourceCount, source, sink],
        ...this.write(task, lower, upper, mirror),
      );
      this.kernel.setDuration(
        network.limitsDuration ? resourceCount - 2 : 0,
        lastDeparture(network),
      );
      this.kernel.setArcs(
        ...this.write(tail, head, cost, use, earliest, latest, incoming, outgoing),
      );
      this.network = network;
      this.networkEnd = this.top;
    }
    this.top = this.networkEnd;
  }

  loadStates(states: StateEncoding): void {
    const { ng, cutMemory, cutPairs, cutVisits, penalty, reflected, laterBits } = states;
    this.kernel.setMemories(
      ng.words,
      ...this.write(ng.bit, ng.neighbours, ng.holders, states.filters),
    );
    this.kernel.setCuts(
      states.words,
      ...this.write(cutMemory, cutPairs, cutVisits, penalty, reflected, laterBits),
    );
  }

  floats(count: number): Float64Array {
    return new Float64Array(this.buffer, this.take(8 * count), count);
  }

  /** The arrays' addresses, with 0 for an empty one. */
  private write(...arrays: ArrayBufferView[]): number[] {
    return arrays.map(({ buffer, byteOffset, byteLength }) => {
      if (byteLength === 0) return 0;
      const address = this.take(byteLength);
      this.bytes.set(new Uint8Array(buffer, byteOffset, byteLength), address);
      return address;
    });
  }

  private take(size: number): number {
    const address = this.top;
    this.top += 16 * Math.ceil(size / 16);
    if (this.top > this.bytes.length) throw new OutOfRoom();
    return address;
  }
}
