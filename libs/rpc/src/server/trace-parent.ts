import type { Metadata } from "@grpc/grpc-js";

export const TRACE_HEADER = "traceparent";

/** The server span of an incoming call, which the server puts in the caller's place. */
export function traceParentOf(call: { readonly metadata: Metadata }): string | undefined {
  return call.metadata.get(TRACE_HEADER)[0]?.toString();
}
