import { createHash, timingSafeEqual } from "node:crypto";
import type { Metadata } from "@grpc/grpc-js";
import type { Renewable } from "./options";

/** Returns a function that says why a call's token is refused, if it is. */
export function createTokenCheck(
  tokens: Renewable<readonly string[]>,
): (metadata: Metadata) => string | undefined {
  let digests = tokens.current.map(digest);
  tokens.onRenewal(() => (digests = tokens.current.map(digest)));
  return (metadata) => {
    const header = metadata.get("authorization")[0]?.toString() ?? "";
    const token = /^bearer +(\S+)$/i.exec(header)?.[1];
    if (token === undefined)
      return "it needs a bearer token (--token-file or COLGEN_TOKEN)";
    const shown = digest(token);
    // All are compared, so the time does not tell which one matched.
    const matches = digests.filter((known) => timingSafeEqual(known, shown));
    return matches.length > 0 ? undefined : "the bearer token is not one of its own";
  };
}

/** Digests are of one length, so comparing them does not tell a token's. */
function digest(token: string): Buffer {
  return createHash("sha256").update(token).digest();
}
