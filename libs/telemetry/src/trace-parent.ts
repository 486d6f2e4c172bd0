/** W3C Trace Context, version 00. Neither id may be all zeros. */
const TRACE_PARENT = /^00-(?!0{32})([\da-f]{32})-(?!0{16})[\da-f]{16}-[\da-f]{2}$/;

/** The id that logs and spans share, or nothing for a malformed `traceparent`. */
export function traceIdOf(traceParent: string | undefined): string | undefined {
  return TRACE_PARENT.exec(traceParent ?? "")?.[1];
}
