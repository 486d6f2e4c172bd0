import type { Registry } from "prom-client";

/** One line an event. A field that is an `Error` is written with its stack. */
export interface Logger {
  info(fields: object, message: string): void;
  warn(fields: object, message: string): void;
  error(fields: object, message: string): void;
  /** A logger that adds these fields to each line. */
  child(fields: object): Logger;
}

export type Attributes = Record<string, string | number | boolean>;

export interface Span {
  /** The W3C `traceparent` for work that is done under this span. */
  readonly traceParent: string | undefined;
  set(attributes: Attributes): void;
  /** An error marks the span as failed. */
  end(error?: unknown): void;
}

export interface Tracer {
  /** With no valid `traceParent`, the span starts a trace. A "server" span answers a call. */
  startSpan(
    name: string,
    traceParent: string | undefined,
    attributes?: Attributes,
    kind?: "internal" | "server",
  ): Span;
  /** Sends the spans that are still held. */
  close(): Promise<void>;
}

export interface Telemetry extends Tracer {
  readonly log: Logger;
  /** Each service registers its own metrics. */
  readonly registry: Registry;
}
