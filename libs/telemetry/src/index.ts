export { createLogger } from "./logger";
export { openTelemetry } from "./open-telemetry";
export { silentTelemetry } from "./silent";
export type { Attributes, Logger, Span, Telemetry } from "./telemetry";
export { traceIdOf } from "./trace-parent";
