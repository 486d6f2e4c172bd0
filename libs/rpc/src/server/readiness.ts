import type { Telemetry } from "@colgen/telemetry";
import { Gauge } from "prom-client";
import { POLL_MILLISECONDS } from "./health";
import type { Service } from "./service";

export interface Readiness {
  readonly ready: boolean;
  /** Not ready from now on, though the reports go on. */
  withdraw(): void;
  close(): void;
}

/** Reports at once and at every poll, so that a report also shows that this thread runs. */
export function watchReadiness(
  services: Service[],
  { registry, log }: Telemetry,
  report: (ready: boolean) => void,
): Readiness {
  const gauge = new Gauge({
    name: "colgen_ready",
    help: "1 while the server takes new work",
    registers: [registry],
  });
  let withdrawn = false;
  let ready = true;

  function poll() {
    const now = !withdrawn && services.every((service) => service.isReady?.() ?? true);
    if (now !== ready && !withdrawn) log.info({}, now ? "ready" : "not ready");
    ready = now;
    gauge.set(Number(ready));
    report(ready);
  }

  poll();
  const timer = setInterval(poll, POLL_MILLISECONDS).unref();
  return {
    get ready() {
      return ready;
    },
    withdraw() {
      withdrawn = true;
      poll();
    },
    close: () => clearInterval(timer),
  };
}
