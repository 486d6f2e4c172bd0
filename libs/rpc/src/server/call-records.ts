import { traceIdOf, type Telemetry } from "@colgen/telemetry";
import { status, type Metadata } from "@grpc/grpc-js";
import { Counter, Gauge, Histogram } from "prom-client";
import type { Status } from "../status";
import { TRACE_HEADER, traceParentOf } from "./trace-parent";

/** From a prediction's milliseconds to a long solve's hour, in seconds. */
const BUCKETS = [0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 30, 60, 300, 3600];

const OUR_FAULTS = [status.INTERNAL, status.UNKNOWN, status.DATA_LOSS];
/** What an operator may have to act on, though nothing is broken. */
const REFUSALS = [status.UNAUTHENTICATED, status.RESOURCE_EXHAUSTED, status.UNAVAILABLE];

interface IncomingCall {
  service: string;
  method: string;
  metadata: Metadata;
  peer: string;
}

/** Returns a function for the call's end. */
export type RecordCall = (call: IncomingCall) => (outcome: Status) => void;

/** A span, a log line and metrics for each call. Only methods that exist get this far. */
export function createCallRecorder(telemetry: Telemetry): RecordCall {
  const registers = [telemetry.registry];
  const labelNames = ["service", "method"] as const;
  const calls = new Counter({
    name: "colgen_calls_total",
    help: "Calls that have ended",
    labelNames: [...labelNames, "status"],
    registers,
  });
  const running = new Gauge({
    name: "colgen_calls_running",
    help: "Calls under way",
    labelNames,
    registers,
  });
  const durations = new Histogram({
    name: "colgen_call_seconds",
    help: "Time from a call's headers to its status",
    labelNames,
    buckets: BUCKETS,
    registers,
  });

  return ({ service, method, metadata, peer }) => {
    const name = `${service}/${method}`;
    const labels = { service, method };
    const attributes = {
      "rpc.system": "grpc",
      "rpc.service": service,
      "rpc.method": method,
    };
    const span = telemetry.startSpan(
      name,
      traceParentOf({ metadata }),
      attributes,
      "server",
    );
    if (span.traceParent) metadata.set(TRACE_HEADER, span.traceParent);
    const stopTimer = durations.startTimer(labels);
    running.inc(labels);

    return ({ code, details }) => {
      const seconds = Number(stopTimer().toFixed(4));
      running.dec(labels);
      calls.inc({ ...labels, status: status[code] });
      const isFault = OUR_FAULTS.includes(code);
      span.set({ "rpc.grpc.status_code": code });
      span.end(isFault || code === status.UNAVAILABLE ? new Error(details) : undefined);

      const level = isFault ? "error" : REFUSALS.includes(code) ? "warn" : "info";
      const cause = code === status.OK ? undefined : details || undefined;
      const traceId = traceIdOf(span.traceParent);
      telemetry.log[level](
        { method: name, status: status[code], seconds, peer, traceId, cause },
        "call",
      );
    };
  };
}
