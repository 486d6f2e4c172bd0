import { ColgenError } from "@colgen/model";
import {
  toStatus,
  type PriceRequest,
  type PriceResponse,
  type PricingServiceServer,
  type Round,
} from "@colgen/rpc";

export type PriceCall = Parameters<PricingServiceServer["price"]>[0];
export type Outcome = PriceResponse["outcome"];

/** Far more than a solve overlaps; it bounds what one client can make a worker hold. */
const MOST_ROUNDS = 1024;

/** Answers one stream's rounds as they finish. Returns a function that fails the stream. */
export function serveRounds(
  call: PriceCall,
  price: (round: Round, signal: AbortSignal) => Promise<Outcome>,
  onEnd: () => void,
): (error: ColgenError) => void {
  const running = new Map<number, AbortController>();
  let open = true;
  let lastRoundSent = false;

  function stop() {
    open = false;
    for (const controller of running.values()) controller.abort();
    running.clear();
    onEnd();
  }

  function fail(error: ColgenError) {
    if (!open) return;
    stop();
    call.emit("error", toStatus(error));
  }

  function endIfDone() {
    if (!open || !lastRoundSent || running.size > 0) return;
    stop();
    call.end();
  }

  /** A client that does not read its answers must not make them pile up here. */
  function send(id: number, outcome: Outcome) {
    if (call.writableLength <= MOST_ROUNDS) call.write({ id, outcome });
    else fail(new ColgenError("too-large", `${MOST_ROUNDS} answers are unread`));
  }

  async function answer(id: number, round: Round) {
    const controller = new AbortController();
    running.set(id, controller);
    const outcome = await price(round, controller.signal).catch(toFailure);
    if (controller.signal.aborted) return;
    running.delete(id);
    send(id, outcome);
    endIfDone();
  }

  call.on("data", ({ id, action }: PriceRequest) => {
    if (!open) return;
    if (!action) {
      fail(new ColgenError("invalid-input", `request ${id} has no round or cancel`));
    } else if (action.$case === "cancel") {
      running.get(id)?.abort();
      running.delete(id);
    } else if (running.has(id)) {
      fail(new ColgenError("invalid-input", `round ${id} is already running`));
    } else if (running.size >= MOST_ROUNDS) {
      const cause = `a stream may have ${MOST_ROUNDS} rounds running at once`;
      send(id, toFailure(new ColgenError("too-large", cause)));
    } else {
      void answer(id, action.value);
    }
  });
  call.on("end", () => {
    lastRoundSent = true;
    endIfDone();
  });
  call.on("cancelled", stop);
  return fail;
}

function toFailure(error: unknown): Outcome {
  const { code, details } = toStatus(error);
  return { $case: "failure", value: { code, message: details } };
}
