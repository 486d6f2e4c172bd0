import { ColgenError, messageOf, type ErrorCode } from "@colgen/model";
import { status } from "@grpc/grpc-js";
import { explainFailure } from "./connection-failure";

export interface Status {
  readonly code: status;
  readonly details: string;
}

const STATUS_CODES: Record<ErrorCode, status> = {
  "invalid-input": status.INVALID_ARGUMENT,
  "too-large": status.RESOURCE_EXHAUSTED,
  "not-found": status.NOT_FOUND,
  conflict: status.FAILED_PRECONDITION,
  denied: status.UNAUTHENTICATED,
  unavailable: status.UNAVAILABLE,
  internal: status.INTERNAL,
};

/** Details travel percent-encoded in a header, and clients cap headers at 8 KB. */
const LONGEST_DETAILS = 600;

export function toStatus(error: unknown): Status {
  const code = error instanceof ColgenError ? STATUS_CODES[error.code] : status.INTERNAL;
  const message = messageOf(error);
  // Going through UTF-8 mends half a surrogate pair, which percent-encoding throws on.
  return { code, details: Buffer.from(message.slice(0, LONGEST_DETAILS)).toString() };
}

/** As `toStatus`, and tells `onFault` of our own faults, which the client cannot mend. */
export function reportStatus(error: unknown, onFault?: (error: unknown) => void): Status {
  const reported = toStatus(error);
  if (reported.code === status.INTERNAL) onFault?.(error);
  return reported;
}

/** `peer` names the other end, as in "the master at host:50051". */
export function fromStatus({ code, details }: Status, peer: string): ColgenError {
  switch (code) {
    case status.INVALID_ARGUMENT:
      return new ColgenError("invalid-input", details);
    case status.RESOURCE_EXHAUSTED:
      return new ColgenError("too-large", `${peer} refused the request: ${details}`);
    case status.NOT_FOUND:
      return new ColgenError("not-found", details);
    case status.ALREADY_EXISTS:
    case status.FAILED_PRECONDITION:
      return new ColgenError("conflict", details);
    case status.UNAUTHENTICATED:
    case status.PERMISSION_DENIED:
      return new ColgenError("denied", `${peer} refused the call: ${details}`);
    case status.UNIMPLEMENTED:
      return unreachable(peer, "a different service answers there");
    case status.UNAVAILABLE:
    case status.CANCELLED:
    case status.DEADLINE_EXCEEDED:
      return unreachable(peer, explainFailure(details));
    default:
      return new ColgenError("internal", `${peer} failed: ${details}`);
  }
}

export function unreachable(peer: string, cause: string): ColgenError {
  return new ColgenError("unavailable", `${peer} is unavailable: ${cause}`);
}
