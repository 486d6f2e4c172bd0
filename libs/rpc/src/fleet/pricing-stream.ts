import type { PricingRequest } from "@colgen/labeling";
import type { ColgenError, Peering } from "@colgen/model";
import type { Metadata, StatusObject } from "@grpc/grpc-js";
import { metadataOf, openClient } from "../client/channel";
import {
  PricingServiceClient,
  type PriceResponse,
  Round,
} from "../gen/colgen/v1/pricing";
import { encodeRound } from "../mapping/round";
import { fromStatus, unreachable } from "../status";
import { WORKER_HEADER } from "./worker-header";

export interface PricingStream {
  /** The network goes along the first time that this stream meets it, or if `resend`. */
  send(id: number, request: PricingRequest, resend?: boolean): void;
  cancel(id: number): void;
  close(): void;
}

export interface StreamListener {
  /** The worker has answered for the first time. */
  onGreeting(identity: string | undefined): void;
  onResponse(response: PriceResponse): void;
  isWaiting(): boolean;
  /** The stream is over, other than by `close`. */
  onEnd(error: ColgenError): void;
}

/** A round that names no network is answered at once, however busy the kernel is. */
const PING = {
  id: 0,
  action: { $case: "round", value: Round.decode(new Uint8Array()) },
} as const;

/** Silence is counted in checks and not in time, so that a long LP on this thread is not taken for it. */
const CHECK_MS = 250;
const CHECKS = { beforePing: 2, beforeLoss: 16 };
/** A ping waits behind a network. This many arcs a check allows for a link of about 80 Mbit/s. */
const ARCS_PER_CHECK = 60_000;

/** One connection to one worker, which ends if the worker falls silent. */
export function openPricingStream(
  target: string,
  peer: string,
  peering: Peering,
  listener: StreamListener,
): PricingStream {
  const client = openClient(PricingServiceClient, target, peering);
  const call = client.price(metadataOf(peering));
  const sent = new WeakSet<PricingRequest["network"]>();
  let open = true;
  let greeted = false;
  let identity: string | undefined;
  let owed = { ping: true, answer: false };
  let silence = 0;
  let allowance = 0;

  const watch = setInterval(() => {
    if (!owed.ping && !owed.answer && !listener.isWaiting()) return;
    if (++silence > CHECKS.beforeLoss + allowance) {
      end(
        unreachable(peer, `no answer within ${(CHECKS.beforeLoss * CHECK_MS) / 1000} s`),
      );
    } else if (silence >= CHECKS.beforePing && !owed.ping) {
      owed.ping = true;
      call.write(PING);
    }
  }, CHECK_MS);

  function close() {
    open = false;
    clearInterval(watch);
    call.cancel();
    client.close();
  }

  function end(error: ColgenError) {
    if (!open) return;
    close();
    listener.onEnd(error);
  }

  call.on(
    "metadata",
    (headers: Metadata) => (identity = headers.get(WORKER_HEADER).at(0)?.toString()),
  );
  call.on("data", (response: PriceResponse) => {
    if (!open) return;
    const isPing = response.id === PING.id;
    silence = 0;
    owed = { ping: owed.ping && !isPing, answer: false };
    if (isPing || !listener.isWaiting()) allowance = 0;
    if (!isPing) listener.onResponse(response);
    else if (!greeted) listener.onGreeting(identity);
    greeted ||= isPing;
  });
  call.on("error", (status: StatusObject) => end(fromStatus(status, peer)));
  // An error's status comes with its own event, which is no later than the next turn.
  call.on("end", () => setImmediate(() => end(unreachable(peer, "it ended the stream"))));
  call.write(PING);

  return {
    send(id, request, resend = false) {
      const { network } = request;
      const withNetwork = resend || !sent.has(network);
      if (withNetwork) allowance += network.tail.length / ARCS_PER_CHECK;
      sent.add(network);
      owed.answer = true;
      call.write({
        id,
        action: { $case: "round", value: encodeRound(request, withNetwork) },
      });
    },
    cancel: (id) => call.write({ id, action: { $case: "cancel", value: {} } }),
    close,
  };
}
