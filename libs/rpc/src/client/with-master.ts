import type { Peering } from "@colgen/model";
import type { Metadata } from "@grpc/grpc-js";
import { parseAddress, toTarget } from "../address";
import { SolverServiceClient } from "../gen/colgen/v1/solver";
import { unreachable } from "../status";
import { metadataOf, openClient, watchConnection } from "./channel";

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
  const client = openClient(SolverServiceClient, target, peering);
  const peer = `the master at ${address}`;
  const cleanUps = [() => client.close()];
  const defer = (cleanUp: () => void) => cleanUps.unshift(cleanUp);
  try {
    return await new Promise((resolve, reject) => {
      defer(watchConnection(client, (cause) => reject(unreachable(peer, cause))));
      start({ client, metadata: metadataOf(peering), peer, resolve, reject, defer });
    });
  } finally {
    for (const cleanUp of cleanUps) cleanUp();
  }
}
