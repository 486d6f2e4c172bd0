import { deflateSync, inflateSync } from "node:zlib";
import type { Example } from "@colgen/model";
import { bytesOf } from "../bytes-of";
import { refusal } from "../failure";
import type { ProblemRecord, RecordSummary } from "./problem-record";

// A file, with every number little-endian:
//
//   "COLGENDS" | version | summary's length | body's length | summary | body
//     8 bytes      u32          u32               u32          JSON     zlib
//
// The body holds each example's item features (f32), then if it has a graph its row features
// (f32), edges' items and edges' rows (i32), and then its labels (i8).

const MAGIC = "COLGENDS";
const VERSION = 1;
const AT = { version: 8, summaryLength: 12, bodyLength: 16, summary: 20 };

export function encodeRecord({ examples, ...provenance }: ProblemRecord): Buffer {
  const first = examples.at(0);
  const summary: RecordSummary = {
    ...provenance,
    features: { items: first?.items.names ?? [], rows: first?.graph?.rows.names },
    sizes: examples.map(({ labels, graph }) => ({
      items: labels.length,
      rows: graph ? graph.rows.values.length / graph.rows.names.length : 0,
      edges: graph?.edgeItem.length ?? 0,
    })),
  };
  const text = Buffer.from(JSON.stringify(summary));
  const arrays = examples.flatMap(arraysOf).map(bytesOf);
  const body = deflateSync(Buffer.concat(arrays), { level: 1 });
  const start = Buffer.alloc(AT.summary);
  start.write(MAGIC);
  start.writeUInt32LE(VERSION, AT.version);
  start.writeUInt32LE(text.length, AT.summaryLength);
  start.writeUInt32LE(body.length, AT.bodyLength);
  return Buffer.concat([start, text, body]);
}

/** `path` is for messages. The examples are unpacked only when asked for. */
export function decodeRecord(
  path: string,
  file: Buffer,
): { summary: RecordSummary; unpack: () => Example[] } {
  const broken = (how: string) =>
    refusal(path, `the file is ${how}: delete it, and collect its problem again`);
  const orDamaged = <Value>(read: () => Value): Value => {
    try {
      return read();
    } catch {
      throw broken("damaged");
    }
  };

  if (!MAGIC.startsWith(file.toString("latin1", 0, MAGIC.length))) {
    throw refusal(path, "not a file of examples from `colgen collect`");
  }
  if (file.length < AT.summary) throw broken("cut short");
  const version = file.readUInt32LE(AT.version);
  if (version > VERSION) {
    const cause = `its format is version ${version}, and this colgen reads up to ${VERSION}`;
    throw refusal(path, `${cause}: use a newer colgen`);
  }
  const bodyAt = AT.summary + file.readUInt32LE(AT.summaryLength);
  if (file.length < bodyAt + file.readUInt32LE(AT.bodyLength)) throw broken("cut short");

  const summary = orDamaged(() => parseSummary(file.subarray(AT.summary, bodyAt)));
  const unpack = () =>
    orDamaged(() => readExamples(summary, inflateSync(file.subarray(bodyAt))));
  return { summary, unpack };
}

/** What the examples take in memory. */
export function unpackedBytes({ features, sizes }: RecordSummary): number {
  const perItem = 4 * features.items.length + 1;
  const perRow = 4 * (features.rows?.length ?? 0);
  return sizes.reduce(
    (total, { items, rows, edges }) =>
      total + items * perItem + rows * perRow + edges * 8,
    0,
  );
}

function parseSummary(text: Buffer): RecordSummary {
  const summary = JSON.parse(text.toString()) as RecordSummary;
  const { name, hash, family, subject, settings } = summary;
  const isWhole = [name, hash, family, subject].every((word) => typeof word === "string");
  if (isWhole && settings && unpackedBytes(summary) >= 0) return summary;
  throw new Error("the summary lacks a field");
}

function readExamples(summary: RecordSummary, body: Buffer): Example[] {
  if (body.length !== unpackedBytes(summary)) throw new Error("the sizes do not add up");
  const { features, sizes } = summary;
  const table = (names: readonly string[], count: number) => ({
    names,
    values: new Float32Array(count * names.length),
  });
  const examples = sizes.map(({ items, rows, edges }): Example => ({
    items: table(features.items, items),
    ...(features.rows && {
      graph: {
        rows: table(features.rows, rows),
        edgeItem: new Int32Array(edges),
        edgeRow: new Int32Array(edges),
      },
    }),
    labels: new Int8Array(items),
  }));
  let at = 0;
  for (const array of examples.flatMap(arraysOf)) at += body.copy(bytesOf(array), 0, at);
  return examples;
}

function arraysOf({ items, graph, labels }: Example): ArrayBufferView[] {
  const ofGraph = graph ? [graph.rows.values, graph.edgeItem, graph.edgeRow] : [];
  return [items.values, ...ofGraph, labels];
}
