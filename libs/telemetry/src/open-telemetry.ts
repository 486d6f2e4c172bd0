import { randomBytes } from "node:crypto";
import { ColgenError } from "@colgen/model";
import { Registry } from "prom-client";
import { createLogger, type LogOptions } from "./logger";
import type { Logger, Telemetry, Tracer } from "./telemetry";
import { traceIdOf } from "./trace-parent";

export interface TelemetryOptions extends LogOptions {
  /** In traces, unless OTEL_SERVICE_NAME is set. */
  serviceName: string;
}

export async function openTelemetry(options: TelemetryOptions): Promise<Telemetry> {
  const log = createLogger(options);
  // OpenTelemetry is slow to load, so only a server that exports waits for it.
  const tracer = exportsTraces(log)
    ? (await import("./otlp-tracer")).createOtlpTracer(options.serviceName, log)
    : UNRECORDED;
  return { ...tracer, log, registry: new Registry() };
}

/** Records nothing, but gives each trace an id, which ties the services' logs together. */
const UNRECORDED: Tracer = {
  startSpan: (_name, given) => ({
    traceParent: traceIdOf(given) ? given : `00-${randomId(16)}-${randomId(8)}-00`,
    set() {},
    end() {},
  }),
  close: () => Promise.resolve(),
};

function randomId(bytes: number): string {
  return randomBytes(bytes).toString("hex");
}

function exportsTraces(log: Logger): boolean {
  const { env } = process;
  if (env.OTEL_SDK_DISABLED?.toLowerCase() === "true") return false;
  if (env.OTEL_TRACES_EXPORTER === "none") return false;
  const variable = [
    "OTEL_EXPORTER_OTLP_TRACES_ENDPOINT",
    "OTEL_EXPORTER_OTLP_ENDPOINT",
  ].find((name) => env[name]?.trim());
  if (!variable) return false;
  const url = env[variable]?.trim() ?? "";
  // The exporter would fall back to its default address without a word.
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
    const cause = "expected a URL, as in http://collector:4318";
    throw new ColgenError("invalid-input", `${variable}: ${cause}`);
  }
  if (
    (env.OTEL_EXPORTER_OTLP_TRACES_PROTOCOL ?? env.OTEL_EXPORTER_OTLP_PROTOCOL) === "grpc"
  )
    log.warn({}, `traces go by OTLP over HTTP, not gRPC: check the port in ${variable}`);
  return true;
}
