import { mkdir, readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { ModelName } from "@colgen/model";
import { refusal } from "./failure";
import { type Manifest, type ModelFiles, revisionOf } from "./manifest";
import { parseManifest } from "./parse-manifest";
import { writeWhole } from "./write-whole";

/** The package's own models. The folder need not exist. */
export const SHIPPED_MODELS = join(
  dirname(createRequire(import.meta.url).resolve("colgen/package.json")),
  "models",
);

export function modelPaths(folder: string, name: ModelName) {
  return { onnx: join(folder, `${name}.onnx`), manifest: join(folder, `${name}.json`) };
}

/** Neither file is ever seen in part. While only one is replaced, the revision gives the pair away. */
export async function saveModel(folder: string, model: ModelFiles): Promise<void> {
  const paths = modelPaths(folder, model.name);
  const text = `${JSON.stringify(model.manifest, null, 2)}\n`;
  checkRevision(paths, parseManifest(text, paths.manifest), model.onnx);
  await mkdir(folder, { recursive: true }).catch((cause: unknown) => {
    throw refusal(paths.onnx, "cannot be written", cause);
  });
  await writeWhole([paths.onnx, model.onnx], [paths.manifest, text]);
}

export async function readManifest(folder: string, name: ModelName): Promise<Manifest> {
  const path = modelPaths(folder, name).manifest;
  return parseManifest((await read(path)).toString(), path);
}

export async function readModel(folder: string, name: ModelName): Promise<ModelFiles> {
  const paths = modelPaths(folder, name);
  const manifest = await readManifest(folder, name);
  const onnx = await read(paths.onnx);
  checkRevision(paths, manifest, onnx);
  return { name, manifest, onnx };
}

async function read(path: string): Promise<Buffer> {
  try {
    return await readFile(path);
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "ENOENT") {
      throw refusal(path, "cannot be read", cause);
    }
    throw refusal(path, "no such file; a model is an .onnx file and a .json file");
  }
}

function checkRevision(
  paths: ReturnType<typeof modelPaths>,
  manifest: Manifest,
  onnx: Uint8Array,
): void {
  const revision = revisionOf(onnx);
  if (revision === manifest.revision) return;
  throw refusal(
    paths.onnx,
    `its SHA-256, ${revision}, is not the revision in ${paths.manifest}; ` +
      "the pair is half-written, or comes from two models",
  );
}
