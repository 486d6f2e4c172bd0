import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Example } from "@colgen/model";
import { expect, onTestFinished, test } from "vitest";
import { createDataset } from "./dataset";
import { loadExamples } from "./load-examples";
import type { ProblemRecord } from "./problem-record";
import { splitByProblem } from "./split";

function emptyDataset() {
  const folder = fs.mkdtempSync(join(tmpdir(), "colgen-dataset-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  return createDataset(folder);
}

const example = (value: number, names = ["cost"]): Example => ({
  items: { names, values: Float32Array.of(9, value, -1, 0.5).subarray(1) },
  graph: {
    rows: { names: ["dual", "degree"], values: Float32Array.of(1, 2, 3, 4) },
    edgeItem: Int32Array.of(0, 2),
    edgeRow: Int32Array.of(1, 0),
  },
  labels: Int8Array.of(1, 0, -1),
});

const record = (hash: string, examples = [example(1), example(2)]): ProblemRecord => ({
  name: `problem ${hash}`,
  hash,
  family: "routing",
  subject: "columns",
  settings: { preset: "plain", timeLimit: 5 },
  finished: true,
  examples,
});

test("gives back what was saved, with a graph, without one, and empty", async () => {
  const dataset = emptyDataset();
  const { items, labels } = example(3);
  for (const saved of [record("a"), record("b", [{ items, labels }]), record("c", [])]) {
    await dataset.save(saved);
    const { examples, ...provenance } = saved;
    const stored = dataset.find("columns", saved.hash);
    expect(stored).toMatchObject(provenance);
    expect(stored?.readExamples()).toEqual(examples);
  }
  expect(dataset.list("columns")).toHaveLength(3);
  expect(dataset.list("arcs")).toEqual([]);
  expect(dataset.find("arcs", "a")).toBeUndefined();
});

test("names a file that is cut short, foreign, newer or damaged", async () => {
  const dataset = emptyDataset();
  const { path } = await dataset.save(record("a"));
  const whole = fs.readFileSync(path);
  const reading = (bytes: Uint8Array) => () => {
    fs.writeFileSync(path, bytes);
    dataset.list("columns")[0].readExamples();
  };
  for (let length = 0; length < whole.length; length++) {
    expect(reading(whole.subarray(0, length))).toThrow(`${path}: the file is cut short`);
  }
  expect(reading(Buffer.from("a,b\n"))).toThrow("not a file of examples");
  expect(reading(whole.with(8, 2))).toThrow("version 2");
  expect(reading(whole.with(20, 0))).toThrow("damaged");
  expect(reading(whole.with(-1, whole.at(-1)! ^ 1))).toThrow("damaged");
});

test("splits whole problems by seed, whatever their order", () => {
  const problems = [..."abcdefghij"].map((hash) => record(hash));
  const split = (seed: number, share = 0.3, some = problems) =>
    splitByProblem(some, { share, seed });
  expect(split(1).heldOut).toHaveLength(3);
  expect(new Set([...split(1).train, ...split(1).heldOut]).size).toBe(10);
  expect(split(1, 0.3, problems.toReversed())).toEqual(split(1));
  expect(split(2)).not.toEqual(split(1));
  expect([0, 0.01, 1].map((share) => split(1, share).heldOut.length)).toEqual([0, 1, 9]);
});

test("thins examples to fit in memory, and refuses mixed features", async () => {
  const dataset = emptyDataset();
  const many = await dataset.save(
    record(
      "a",
      [0, 1, 2, 3].map((at) => example(at)),
    ),
  );
  const load = (bytes: number) =>
    loadExamples({ train: [many], heldOut: [] }, bytes).train.map(
      ({ items }) => items.values[0],
    );
  expect([1000, 90, 1].map(load)).toEqual([[0, 1, 2, 3], [1, 3], [2]]);

  const odd = await dataset.save(record("b", [example(1, ["length"])]));
  expect(() => loadExamples({ train: [many], heldOut: [odd] }, 1000)).toThrow("features");
});
