import { Registry } from "prom-client";
import type { Logger, Telemetry } from "./telemetry";

const ignore = () => {};
const log: Logger = { info: ignore, warn: ignore, error: ignore, child: () => log };

/** Writes and sends nothing. A trace still passes through, and metrics can be read. */
export function silentTelemetry(): Telemetry {
  return {
    log,
    registry: new Registry(),
    startSpan: (_name, traceParent) => ({ traceParent, set: ignore, end: ignore }),
    close: () => Promise.resolve(),
  };
}
