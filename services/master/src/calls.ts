import { ColgenError } from "@colgen/model";
import { reportStatus } from "@colgen/rpc";
import {
  status,
  type sendUnaryData,
  type ServerUnaryCall,
  type ServerWritableStream,
} from "@grpc/grpc-js";
import { CLOSING } from "./processes/process-pool";

type Handler<Call, Result> = (call: Call, signal: AbortSignal) => Promise<Result>;
type Call = { on(event: "cancelled", listener: () => void): unknown };

/** The one conflict that is ALREADY_EXISTS. */
export class KeyInUse extends ColgenError {}

export function stopping(): ColgenError {
  return new ColgenError("unavailable", "it is stopping");
}

/** Calls of one kind that are under way. Each gets a signal for its end, however that comes. */
export class Calls {
  private readonly running = new Map<AbortController, Promise<void>>();
  private isRefusing = false;

  constructor(
    private readonly limit: { most: number; of: string },
    private readonly onFault?: (error: unknown) => void,
  ) {}

  get size(): number {
    return this.running.size;
  }

  unary<Request, Response>(
    handle: Handler<ServerUnaryCall<Request, Response>, Response>,
  ) {
    return (call: ServerUnaryCall<Request, Response>, respond: sendUnaryData<Response>) =>
      this.track(
        call,
        async (signal) => respond(null, await handle(call, signal)),
        respond,
      );
  }

  stream<Request>(handle: Handler<ServerWritableStream<Request, Uint8Array>, void>) {
    return (call: ServerWritableStream<Request, Uint8Array>) =>
      this.track(
        call,
        (signal) => handle(call, signal).then(() => void call.end()),
        (failure) => call.emit("error", failure),
      );
  }

  /** Refuses new calls, and resolves when the others have ended. */
  async drain(): Promise<void> {
    this.isRefusing = true;
    await Promise.all(this.running.values());
  }

  close(): Promise<void> {
    for (const controller of this.running.keys()) controller.abort(CLOSING);
    return this.drain();
  }

  private track(
    call: Call,
    work: (signal: AbortSignal) => Promise<void>,
    fail: (failure: ReturnType<typeof reportStatus>) => void,
  ): void {
    if (this.isRefusing) return fail(reportStatus(stopping()));
    if (this.size >= this.limit.most) {
      const cause = `it is busy with ${this.size} ${this.limit.of}; try again later`;
      return fail(reportStatus(new ColgenError("too-large", cause)));
    }
    const controller = new AbortController();
    const { signal } = controller;
    call.on("cancelled", () => controller.abort());
    const done = work(signal)
      .catch((error: unknown) => {
        const reported = reportStatus(signal.aborted ? stopping() : error, this.onFault);
        fail(
          error instanceof KeyInUse
            ? { ...reported, code: status.ALREADY_EXISTS }
            : reported,
        );
      })
      .finally(() => this.running.delete(controller));
    this.running.set(controller, done);
  }
}
