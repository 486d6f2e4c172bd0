import {
  ColgenError,
  parseCredentials,
  type Credentials,
  type Peering,
} from "@colgen/model";
import type { Metadata } from "@grpc/grpc-js";
import { isLoopbackAddress, parseAddress, toTarget, withoutBrackets } from "../address";
import { SolverServiceClient } from "../gen/colgen/v1/solver";
import { unreachable } from "../status";
import { metadataOf, openClient, usesTls, watchConnection } from "./channel";

export interface Exchange<Result> {
  readonly client: SolverServiceClient;
  readonly metadata: Metadata;
  /** Names the master in messages. */
  readonly peer: string;
  readonly resolve: (result: Result) => void;
  readonly reject: (reason: unknown) => void;
  /** Runs `cleanUp` once the exchange is settled. */
  readonly defer: (cleanUp: () => void) => void;
}

/** Runs one call on a connection of its own, so that callers have nothing to close. */
export async function withMaster<Result>(
  address: string,
  peering: Peering,
  start: (exchange: Exchange<Result>) => void,
): Promise<Result> {
  const target = toTarget(parseAddress(address));
  const credentials = parseCredentials(peering.credentials) ?? {};
  const metadata = metadataOf(peering);
  if (credentials.token) {
    refuseTokenInTheClear(address, credentials);
    metadata.set("authorization", `Bearer ${credentials.token}`);
  }
  const client = openClient(SolverServiceClient, target, { credentials });
  const peer = `the master at ${address}`;
  const cleanUps = [() => client.close()];
  const defer = (cleanUp: () => void) => cleanUps.unshift(cleanUp);
  try {
    return await new Promise((resolve, reject) => {
      defer(watchConnection(client, (cause) => reject(unreachable(peer, cause))));
      start({ client, metadata, peer, resolve, reject, defer });
    });
  } finally {
    for (const cleanUp of cleanUps) cleanUp();
  }
}

/** No other name is trusted, as it may resolve otherwise when the connection is made. */
export function refuseTokenInTheClear(address: string, credentials: Credentials): void {
  if (usesTls(credentials) || credentials.insecure) return;
  const host = withoutBrackets(parseAddress(address).host);
  if (host === "localhost" || isLoopbackAddress(host)) return;
  throw new ColgenError(
    "invalid-input",
    `the token would go to ${address} in the clear. Give --tls or --tls-ca; or --insecure, on a network that you trust`,
  );
}
