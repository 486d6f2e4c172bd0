import { createHash } from "node:crypto";
import type { Network } from "@colgen/labeling";
import type * as wire from "../gen/colgen/v1/pricing";
import { toBytes, toFloat64s, toInt32s } from "./arrays";

const hashes = new WeakMap<Network, string>();

export function encodeNetwork(network: Network): wire.Network {
  return {
    nodeCount: network.nodeCount,
    resourceCount: network.resourceCount,
    source: network.source,
    sink: network.sink,
    task: toBytes(network.task),
    lower: toBytes(network.lower),
    upper: toBytes(network.upper),
    tail: toBytes(network.tail),
    head: toBytes(network.head),
    cost: toBytes(network.cost),
    use: toBytes(network.use),
    earliest: toBytes(network.earliest),
    latest: toBytes(network.latest),
    entryArc: toBytes(network.entryArc),
    entryRow: toBytes(network.entryRow),
    entryValue: toBytes(network.entryValue),
    limitsDuration: network.limitsDuration ?? false,
  };
}

export function decodeNetwork(network: wire.Network): Network {
  return {
    nodeCount: network.nodeCount,
    resourceCount: network.resourceCount,
    source: network.source,
    sink: network.sink,
    task: toInt32s(network.task, "network.task"),
    lower: toFloat64s(network.lower, "network.lower"),
    upper: toFloat64s(network.upper, "network.upper"),
    tail: toInt32s(network.tail, "network.tail"),
    head: toInt32s(network.head, "network.head"),
    cost: toFloat64s(network.cost, "network.cost"),
    use: toFloat64s(network.use, "network.use"),
    earliest: toFloat64s(network.earliest, "network.earliest"),
    latest: toFloat64s(network.latest, "network.latest"),
    entryArc: toInt32s(network.entryArc, "network.entryArc"),
    entryRow: toInt32s(network.entryRow, "network.entryRow"),
    entryValue: toFloat64s(network.entryValue, "network.entryValue"),
    ...(network.limitsDuration && { limitsDuration: true }),
  };
}

/** As `Round.network_hash` defines it. A network never changes, so it is hashed once. */
export function hashNetwork(network: Network): string {
  const known = hashes.get(network);
  if (known !== undefined) return known;

  const hash = createHash("sha256");
  const { limitsDuration, ...fields } = encodeNetwork(network);
  for (const field of Object.values(fields) as (number | Uint8Array)[]) {
    if (typeof field === "number") hash.update(Uint32Array.of(field));
    else hash.update(Uint32Array.of(field.length)).update(field);
  }
  if (limitsDuration) hash.update(Uint32Array.of(1));
  const digest = hash.digest("hex");
  hashes.set(network, digest);
  return digest;
}
