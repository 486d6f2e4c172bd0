import { randomUUID } from "node:crypto";
import {
  sizeOfNetwork,
  validateNetwork,
  validateRequest,
  type Network,
  type Pricer,
  type PricingRequest,
} from "@colgen/labeling";
import { ColgenError } from "@colgen/model";
import {
  decodeNetwork,
  decodeRound,
  encodeRoundResult,
  hashNetwork,
  PricingServiceClient,
  PricingServiceService,
  refuseUnknownFields,
  WORKER_HEADER,
  type PricingServiceServer,
  type Round,
  type Service,
} from "@colgen/rpc";
import { silentTelemetry, type Telemetry } from "@colgen/telemetry";
import { Metadata } from "@grpc/grpc-js";
import { registerMetrics } from "./metrics";
import { NetworkCache, type Shelf } from "./network-cache";
import { serveRounds, type Outcome } from "./round-stream";

const MEGABYTE = 1024 * 1024;
/** Holds about five complete networks of 1,000 nodes, or five hundred of 100. */
const DEFAULT_CACHE = 256;
/** Rounds that wait for the kernel hold their networks too. They get as much as the cache, and at least this. */
const LEAST_WAITING = 32;

export interface PricingOptions {
  /** The service closes it. */
  pricer: Pricer;
  /** Megabytes of networks to keep. */
  cache?: number;
  telemetry?: Telemetry;
  /** Told of our own faults, which the client cannot mend. */
  onFault?: (error: unknown) => void;
}

export function createPricingService(options: PricingOptions): Service {
  const {
    pricer,
    cache = DEFAULT_CACHE,
    telemetry = silentTelemetry(),
    onFault,
  } = options;
  const networks = new NetworkCache(cache * MEGABYTE);
  const streams = new Set<(error: ColgenError) => void>();
  const running = { count: 0, bytes: 0 };
  const startRound = registerMetrics(telemetry, {
    running: () => running.count,
    cachedBytes: () => networks.bytes,
  });
  const headers = new Metadata();
  headers.set(WORKER_HEADER, randomUUID());
  let isStopping = false;

  async function price(
    shelf: Shelf,
    round: Round,
    signal: AbortSignal,
  ): Promise<Outcome> {
    refuseUnknownFields(round, "round");
    const network = shelf.get(round.networkHash) ?? receiveNetwork(round, shelf);
    if (!network) return { $case: "networkMissing", value: {} };
    const request = decodeRound(round, network);
    validateRequest(request);
    const bytes = sizeOf(request);
    if (
      running.count > 0 &&
      running.bytes + bytes > Math.max(cache, LEAST_WAITING) * MEGABYTE
    )
      throw new ColgenError("too-large", "it is full with other rounds");
    running.count++;
    running.bytes += bytes;
    const endRound = startRound();
    try {
      const result = await pricer.price(request, signal);
      endRound(result.status);
      return { $case: "result", value: encodeRoundResult(result) };
    } catch (error) {
      endRound(signal.aborted ? "cancelled" : "failed");
      if (!signal.aborted) onFault?.(error);
      throw error;
    } finally {
      running.count--;
      running.bytes -= bytes;
    }
  }

  const implementation: PricingServiceServer = {
    price(call) {
      const shelf = networks.openShelf();
      call.sendMetadata(headers.clone());
      const fail = serveRounds(
        call,
        (round, signal) => price(shelf, round, signal),
        () => {
          shelf.close();
          streams.delete(fail);
        },
      );
      streams.add(fail);
      if (isStopping) stop();
    },
  };

  function stop() {
    isStopping = true;
    for (const fail of streams) fail(new ColgenError("unavailable", "it is stopping"));
  }

  return {
    name: PricingServiceClient.serviceName,
    definition: PricingServiceService,
    implementation,
    /** A stream lasts as long as its solve, and any worker can take its rounds, so there is nothing to wait for. */
    drain: () => Promise.resolve(stop()),
    async close() {
      stop();
      await pricer.close();
    },
  };
}

function receiveNetwork(round: Round, shelf: Shelf): Network | undefined {
  if (!round.network) return undefined;
  const network = decodeNetwork(round.network);
  const hash = hashNetwork(network);
  if (hash !== round.networkHash) {
    throw new ColgenError("invalid-input", `networkHash: this network's hash is ${hash}`);
  }
  validateNetwork(network);
  shelf.add(hash, network);
  return network;
}

function sizeOf({ network, duals, arcPrices, neighbours, cuts }: PricingRequest): number {
  const listed = cuts.reduce(
    (sum, { cut }) =>
      sum + 2 * cut.tasks.length + cut.memoryTasks.length + cut.memoryPairs.length,
    0,
  );
  return (
    sizeOfNetwork(network) +
    duals.byteLength +
    arcPrices.byteLength +
    neighbours.items.byteLength +
    8 * listed
  );
}
