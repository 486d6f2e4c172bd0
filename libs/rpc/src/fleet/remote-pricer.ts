import {
  isAnswerTo,
  type Pricer,
  type PricingRequest,
  type PricingResult,
} from "@colgen/labeling";
import { ColgenError, type Peering } from "@colgen/model";
import { parseAddress, toTarget } from "../address";
import type { PriceResponse } from "../gen/colgen/v1/pricing";
import { decodeRoundResult } from "../mapping/round";
import { fromStatus } from "../status";
import { openPricingStream, type PricingStream } from "./pricing-stream";

interface PendingRound {
  readonly request: PricingRequest;
  readonly resolve: (result: PricingResult) => void;
  readonly reject: (reason: unknown) => void;
  networkResent: boolean;
}

export interface WorkerListener {
  onGreeting?(identity: string | undefined): void;
  onEnd?(error: ColgenError): void;
}

/** A pricer that is served by the one worker at `HOST:PORT`, for as long as one connection lasts. */
export function connectPricer(
  address: string,
  peering: Peering = {},
  listener: WorkerListener = {},
): Pricer {
  return new RemotePricer(address, peering, listener);
}

class RemotePricer implements Pricer {
  private readonly peer: string;
  private readonly pending = new Map<number, PendingRound>();
  private readonly stream: PricingStream;
  private lastId = 0;
  private ending: ColgenError | undefined;

  constructor(address: string, peering: Peering, listener: WorkerListener) {
    this.peer = `the pricing service at ${address}`;
    this.stream = openPricingStream(toTarget(parseAddress(address)), this.peer, peering, {
      onGreeting: (identity) => listener.onGreeting?.(identity),
      onResponse: (response) => this.receive(response),
      isWaiting: () => this.pending.size > 0,
      onEnd: (error) => {
        this.end(error);
        listener.onEnd?.(error);
      },
    });
  }

  async price(request: PricingRequest, signal?: AbortSignal): Promise<PricingResult> {
    signal?.throwIfAborted();
    if (this.ending) throw this.ending;
    // No id comes twice, so a late answer cannot pass for a later round's.
    const id = ++this.lastId;
    const abort = () => {
      const round = this.take(id);
      if (round) this.stream.cancel(id);
      round?.reject(signal?.reason);
    };
    signal?.addEventListener("abort", abort);
    try {
      return await new Promise((resolve, reject) => {
        this.stream.send(id, request);
        this.pending.set(id, { request, resolve, reject, networkResent: false });
      });
    } finally {
      signal?.removeEventListener("abort", abort);
    }
  }

  close(): Promise<void> {
    if (!this.ending) this.stream.close();
    this.end(new ColgenError("internal", "the pricer is closed"));
    return Promise.resolve();
  }

  private receive({ id, outcome }: PriceResponse): void {
    const round = this.pending.get(id);
    // An answer may cross its cancellation.
    if (!round) return;
    if (outcome?.$case === "networkMissing" && !round.networkResent) {
      round.networkResent = true;
      this.stream.send(id, round.request, true);
      return;
    }
    this.pending.delete(id);
    try {
      round.resolve(this.read(outcome, round.request));
    } catch (error) {
      round.reject(error);
    }
  }

  private read(
    outcome: PriceResponse["outcome"],
    request: PricingRequest,
  ): PricingResult {
    if (outcome?.$case === "failure") {
      const { code, message } = outcome.value;
      throw fromStatus({ code, details: message }, this.peer);
    }
    const result = outcome?.$case === "result" && decodeRoundResult(outcome.value);
    if (result && isAnswerTo(request, result)) return result;
    throw new ColgenError(
      "internal",
      `${this.peer} gave an answer that does not fit its round`,
    );
  }

  private end(error: ColgenError): void {
    this.ending ??= error;
    for (const id of this.pending.keys()) this.take(id)?.reject(error);
  }

  private take(id: number): PendingRound | undefined {
    const round = this.pending.get(id);
    this.pending.delete(id);
    return round;
  }
}
