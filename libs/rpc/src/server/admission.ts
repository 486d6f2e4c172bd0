import { LIMITS } from "@colgen/model";
import { status, type Metadata } from "@grpc/grpc-js";
import type { Status } from "../status";
import type { Drain } from "./drain";
import { HEALTH, SMALL_MESSAGE_BYTES } from "./health";
import type { ServerOptions } from "./options";
import type { Service } from "./service";
import { createTokenCheck } from "./tokens";

const MEGABYTE = 1024 * 1024;

/** The largest input, and room for the rest of its request. */
const DEFAULT_MAX_MESSAGE = LIMITS.inputBytes / MEGABYTE + 1;

export type Admission =
  | { readonly refusal: Status }
  | { readonly maxBytes: number; readonly release?: () => void };

/** Decides on a call to the named service from its headers alone. */
export type Admit = (serviceName: string, metadata: Metadata) => Admission;

export function createAdmission(
  services: Service[],
  { tokens, tls, maxMessage }: ServerOptions,
  drain: Drain,
): Admit {
  const checkToken = tokens && createTokenCheck(tokens);
  const hasCertificate = tls?.current.clientCa !== undefined;

  return (serviceName, metadata) => {
    // Open to all, so it must not take a message large enough to fill the memory.
    if (serviceName === HEALTH) return { maxBytes: SMALL_MESSAGE_BYTES };
    const service = services.find(({ name }) => name === serviceName);

    // Only a certificate stands in for the token, or a shared port would have a side door.
    const isExempt = service && !service.public && hasCertificate;
    const details = isExempt ? undefined : checkToken?.(metadata);
    if (details) return { refusal: { code: status.UNAUTHENTICATED, details } };

    if (!service) return { maxBytes: SMALL_MESSAGE_BYTES };
    if (drain.refuses(service))
      return { refusal: { code: status.UNAVAILABLE, details: "it is stopping" } };
    const megabytes = maxMessage ?? service.maxMessage ?? DEFAULT_MAX_MESSAGE;
    return { maxBytes: Math.ceil(megabytes * MEGABYTE), release: drain.hold(service) };
  };
}
