import { once } from "node:events";
import { timerMilliseconds } from "@colgen/model";
import type { Logger } from "@colgen/telemetry";
import type { Service } from "./service";

/** Lets running work end. It counts the calls of services that have no `drain` of their own. */
export class Drain {
  private begun = false;
  private calls = 0;
  private onIdle = () => {};

  constructor(
    private readonly services: Service[],
    private readonly log: Logger,
  ) {}

  refuses(service: Service): boolean {
    return this.begun && !service.drain;
  }

  /** Returns a function for the call's end. */
  hold(service: Service): (() => void) | undefined {
    if (service.drain) return undefined;
    this.calls++;
    return () => {
      if (--this.calls === 0) this.onIdle();
    };
  }

  /** Resolves when no work is left, or at the limit. */
  async run(seconds: number): Promise<void> {
    this.begun = true;
    if (seconds === 0) return;
    this.log.info({ seconds }, "draining");
    const limit = new AbortController();
    const reached = once(limit.signal, "abort");
    const timer = setTimeout(() => {
      this.log.warn(
        { seconds },
        "the drain reached its limit, so running work is stopped",
      );
      limit.abort();
    }, timerMilliseconds(seconds));

    const idle =
      this.calls > 0 && new Promise<void>((resolve) => (this.onIdle = resolve));
    const drained = this.services.map(async (service) => {
      try {
        await service.drain?.(limit.signal);
      } catch (error) {
        if (!limit.signal.aborted) this.log.error({ error }, "a service failed to drain");
      }
    });
    await Promise.race([Promise.all([idle || Promise.resolve(), ...drained]), reached]);
    clearTimeout(timer);
  }
}
