import type { PricingRequest } from "@colgen/labeling";
import type { ColgenError } from "@colgen/model";
import { type StatusObject } from "@grpc/grpc-js";
import { PricingServiceClient, type PriceResponse } from "../gen/colgen/v1/pricing";
import { encodeRound } from "../mapping/round";
import { fromStatus, unreachable } from "../status";
import { openClient, watchConnection } from "./channel";

export interface PricingStream {
  /** The network goes along the first time that this stream meets it, or if `resend`. */
  send(id: number, request: PricingRequest, resend?: boolean): void;
  cancel(id: number): void;
  close(): void;
}

export interface StreamListener {
  onResponse(response: PriceResponse): void;
  /** The stream is over, other than by `close`. */
  onEnd(error: ColgenError, worthRetrying: boolean): void;
}

/** One connection to one worker. */
export function openPricingStream(
  target: string,
  peer: string,
  listener: StreamListener,
): PricingStream {
  const client = openClient(PricingServiceClient, target, {});
  const call = client.price();
  const sent = new WeakSet<PricingRequest["network"]>();
  const endWatch = watchConnection(client, (why) => end(unreachable(peer, why), false));
  let open = true;

  function close() {
    open = false;
    endWatch();
    call.cancel();
    client.close();
  }

  function end(error: ColgenError, worthRetrying: boolean) {
    if (!open) return;
    close();
    listener.onEnd(error, worthRetrying);
  }

  call.on("data", (response: PriceResponse) => open && listener.onResponse(response));
  call.on("error", (status: StatusObject) => {
    const error = fromStatus(status, peer);
    end(error, error.code === "unavailable" || error.code === "internal");
  });
  // An error's status comes with its own event, which is no later than the next turn.
  call.on("end", () =>
    setImmediate(() => end(unreachable(peer, "it ended the stream"), true)),
  );

  return {
    send(id, request, resend = false) {
      const round = encodeRound(request, resend || !sent.has(request.network));
      sent.add(request.network);
      call.write({ id, action: { $case: "round", value: round } });
    },
    cancel: (id) => call.write({ id, action: { $case: "cancel", value: {} } }),
    close,
  };
}
