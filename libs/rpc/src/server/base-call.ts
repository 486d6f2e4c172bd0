import type { Http2Session, Http2Stream } from "node:http2";
import type { ServerInterceptingCallInterface as Call } from "@grpc/grpc-js";

/**
 * The private fields of the call that grpc-js hands to a server's first interceptor. It has
 * no public way to either of the things below. Its version is pinned, and server.spec.ts
 * fails if these move.
 */
interface BaseCall {
  stream: Http2Stream;
  /** Bounds a message once it is decompressed. */
  maxReceiveMessageSize: number;
  /** Bounds the length that a message announces, before any of it is kept. */
  decoder: { maxReadMessageLength: number };
}

/** grpc-js has one limit for a whole server. */
export function limitMessages(call: Call, bytes: number): void {
  const base = call as unknown as BaseCall;
  base.maxReceiveMessageSize = bytes;
  base.decoder.maxReadMessageLength = bytes;
}

export function connectionOf(call: Call): Http2Session | undefined {
  return (call as unknown as BaseCall).stream.session;
}
