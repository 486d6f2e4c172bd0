import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { ColgenError, distPath } from "@colgen/model";
import type { KernelOptions } from "./inline-pricer";
import { createKernel, type Kernel, stopKernel } from "./kernel";
import { type Network, sizeOfNetwork } from "./network";
import type { Pricer, PricingRequest, PricingResult } from "./pricer";

export interface Lead {
  readonly options: KernelOptions;
  readonly kernel: Kernel;
}

export interface Order {
  readonly request: Omit<PricingRequest, "network">;
  readonly slot: number;
  /** Only where the thread does not hold it in that slot yet. */
  readonly network: Network | undefined;
  /** The slots to empty first. */
  readonly freed: readonly number[];
}

/** The networks that the thread keeps, beside the one in use. */
const MOST_HELD = { networks: 64, megabytes: 128, shareOfMemory: 0.25 };
/** A stop that comes before its run has begun is lost, so it is repeated. */
const STOP_INTERVAL_MS = 5;

/** Prices on threads of its own, one request after another. */
export function createThreadPricer(options: KernelOptions): Pricer {
  let leader: Leader | undefined = new Leader(options);
  let queue: Promise<unknown> = Promise.resolve();
  let closed = false;

  const run = async (request: PricingRequest, signal?: AbortSignal) => {
    signal?.throwIfAborted();
    if (closed) throw new ColgenError("unavailable", "the pricer is closed");
    if (!leader?.alive) leader = new Leader(options);
    const result = await leader.price(request, signal);
    signal?.throwIfAborted();
    return result;
  };
  return {
    price(request, signal) {
      const result = queue.then(() => run(request, signal));
      queue = result.catch(() => undefined);
      return result;
    },
    async close() {
      closed = true;
      await leader?.close();
    },
  };
}

class Leader {
  private readonly kernel: Kernel;
  private readonly worker: Worker;
  private readonly ended = new AbortController();
  /** Their slots, least recently used first. */
  private readonly held = new Map<Network, number>();
  private heldBytes = 0;
  private readonly room: number;
  private nextSlot = 0;

  constructor(options: KernelOptions) {
    this.room =
      Math.min(MOST_HELD.megabytes, MOST_HELD.shareOfMemory * options.memory) * 2 ** 20;
    this.kernel = createKernel(options.memory, options.scalar);
    const script = distPath("pricer.thread.js");
    const workerData: Lead = { options, kernel: this.kernel };
    this.worker = new Worker(script, { workerData, execArgv: [] });
    this.worker.on("error", (error) => this.ended.abort(error));
    this.worker.on("exit", () => this.ended.abort());
    this.worker.unref();
  }

  get alive(): boolean {
    return !this.ended.signal.aborted;
  }

  async price(
    { network, ...request }: PricingRequest,
    signal?: AbortSignal,
  ): Promise<PricingResult> {
    const order: Order = { request, ...this.hold(network) };

    let timer: NodeJS.Timeout | undefined;
    const stop = () => (timer = setInterval(stopKernel, STOP_INTERVAL_MS, this.kernel));
    signal?.addEventListener("abort", stop);
    this.worker.ref();
    try {
      this.worker.postMessage(order);
      const [result] = (await once(this.worker, "message", {
        signal: this.ended.signal,
      })) as [PricingResult];
      return result;
    } catch (cause) {
      throw new ColgenError("internal", "the pricing thread ended", { cause });
    } finally {
      signal?.removeEventListener("abort", stop);
      clearInterval(timer);
      this.worker.unref();
    }
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }

  private hold(network: Network): Omit<Order, "request"> {
    const { held } = this;
    const known = held.get(network);
    const slot = known ?? this.nextSlot++;
    if (!held.delete(network)) this.heldBytes += sizeOfNetwork(network);
    const freed: number[] = [];
    for (const [old, oldSlot] of held) {
      if (held.size < MOST_HELD.networks && this.heldBytes <= this.room) break;
      held.delete(old);
      this.heldBytes -= sizeOfNetwork(old);
      freed.push(oldSlot);
    }
    held.set(network, slot);
    return { slot, network: known === undefined ? network : undefined, freed };
  }
}
