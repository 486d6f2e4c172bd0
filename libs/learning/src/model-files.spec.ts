import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import {
  modelPaths,
  readManifest,
  readModel,
  saveModel,
  SHIPPED_MODELS,
} from "./model-files";
import { saveConstantModel } from "./testing/constant-model";
import { temporaryFolder } from "./testing/folders";

const name = "routing-arcs";

async function saved() {
  const folder = join(temporaryFolder(), "new");
  await saveConstantModel(folder, name, { items: ["a", "b"] }, 1);
  return {
    folder,
    paths: modelPaths(folder, name),
    model: await readModel(folder, name),
  };
}

it("ships its models at the package's root", () => {
  expect(SHIPPED_MODELS).toBe(resolve(import.meta.dirname, "../../../models"));
});

it("writes the pair and nothing else", async () => {
  const { folder, model } = await saved();
  expect(readdirSync(folder).sort()).toEqual([`${name}.json`, `${name}.onnx`]);
  expect(model.manifest).toMatchObject({ version: 1, features: { items: ["a", "b"] } });
});

it.each([
  ["{", "is not JSON"],
  ["[]", "must hold an object"],
  [{ version: 2 }, "model format version 2 is newer"],
  [{ version: undefined }, '"version" is missing'],
  [{ kind: "svm" }, '"kind" must be one of gnn'],
  [{ kind: "gnn" }, '"features.rows" is missing'],
  [{ revision: "abc" }, '"revision" must be'],
  [{ threshold: 2 }, '"threshold" must be a number from 0 to 1'],
  [{ scaling: { items: { mean: [0] } } }, '"scaling.items.mean" must be a list of 2'],
  [
    { scaling: { items: { mean: [0, 0], deviation: [1, 0] } } },
    '"scaling.items.deviation"',
  ],
  [{ figures: {} }, '"figures.truePositives" is missing'],
])("names the file and the fault of the manifest %j", async (change, message) => {
  const { folder, paths, model } = await saved();
  const text =
    typeof change === "string"
      ? change
      : JSON.stringify({ ...model.manifest, ...change });
  writeFileSync(paths.manifest, text);
  await expect(readManifest(folder, name)).rejects.toMatchObject({
    code: "invalid-input",
    message: expect.stringContaining(`${paths.manifest}: ${message}`),
  });
});

it("neither writes nor reads half a pair", async () => {
  const { folder, paths, model } = await saved();
  const onnx = model.onnx.subarray(1);
  await expect(saveModel(folder, { ...model, onnx })).rejects.toThrow("half-written");
  writeFileSync(paths.onnx, onnx);
  await expect(readModel(folder, name)).rejects.toThrow("half-written");
  rmSync(paths.onnx);
  await expect(readModel(folder, name)).rejects.toThrow(`${paths.onnx}: no such file`);
});

it("says where it cannot write", async () => {
  const { paths, model } = await saved();
  await expect(saveModel(paths.onnx, model)).rejects.toThrow("cannot be written");
});
