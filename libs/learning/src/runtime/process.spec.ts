import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, expect, it } from "vitest";
import { temporaryFolder } from "../testing/folders";

const root = resolve(import.meta.dirname, "../../../..");
/** Inside the package, where the bundle finds its thread. */
const outdir = resolve(root, `dist/.stamps/learning-${process.pid}`);

beforeAll(() => {
  buildSync({
    entryPoints: [resolve(import.meta.dirname, "../index.ts")],
    tsconfig: resolve(root, "tsconfig.base.json"),
    outdir,
    bundle: true,
    splitting: true,
    packages: "external",
    platform: "node",
    format: "esm",
  });
});
afterAll(() => rmSync(outdir, { recursive: true }));

function run(body: string) {
  const script = `
    const [index, folder] = process.argv.slice(1);
    const { openModels, saveConstantModel } = await import("file://" + index);
    await saveConstantModel(folder, "routing-arcs", { items: ["a"] }, 1);
    const store = openModels({ folders: [folder], watch: true });
    const input = { items: { names: ["a"], values: new Float32Array(10000) } };
    const predict = () => store.predict("routing-arcs", input);
    ${body}`;
  const words = [
    "--input-type=module",
    "-e",
    script,
    `${outdir}/index.js`,
    temporaryFolder(),
  ];
  return spawnSync(process.execPath, words, { encoding: "utf8", timeout: 20_000 });
}

it("holds the process for a prediction, and no longer", () => {
  const outcome = run("console.log((await predict()).scores.length);");
  expect(outcome).toMatchObject({ status: 0, stdout: "10000\n", stderr: "" });
});

it.each([10, 30, 50, 80])("exits cleanly %d ms into starting", (delay) => {
  const outcome = run(`setTimeout(() => process.exit(7), ${delay});`);
  expect(outcome).toMatchObject({ status: 7, stderr: "" });
});

it.each([5, 10, 20, 40])("exits cleanly %d ms into predicting", (delay) => {
  const outcome = run(`
    await predict();
    setTimeout(() => process.exit(7), ${delay});
    for (;;) await Promise.all(Array.from({ length: 200 }, predict));`);
  expect(outcome).toMatchObject({ status: 7, stderr: "" });
});
