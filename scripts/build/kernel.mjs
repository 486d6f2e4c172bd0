import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../root.mjs";
import { DIST, listFiles, unlessCurrent } from "./files.mjs";

const LABELING = "libs/labeling/kernel";
const LP = "libs/lp/kernel";
const ROUTING = "libs/routing/kernel";
const COMPILER = "node_modules/assemblyscript";
const VARIANTS = [
  { source: LABELING, output: join(DIST, "kernel.wasm"), scalar: 0 },
  { source: LABELING, output: join(DIST, "kernel-scalar.wasm"), scalar: 1 },
  { source: LP, output: join(DIST, "lp.wasm"), scalar: 0 },
  { source: ROUTING, output: join(DIST, "routing.wasm"), scalar: 0 },
];

export async function buildKernel() {
  const sources = [
    ...listFiles(LABELING),
    ...listFiles(LP),
    ...listFiles(ROUTING),
    `${COMPILER}/package.json`,
    "scripts/build/kernel.mjs",
  ];
  const outputs = VARIANTS.map(({ output }) => output);
  await unlessCurrent("kernel", { sources, outputs }, async () => {
    mkdirSync(DIST, { recursive: true });
    const outcomes = await Promise.all(VARIANTS.map(compile));
    // Variants that share their sources also share their diagnostics.
    process.stderr.write(
      [...new Set(outcomes.map(({ diagnostics }) => diagnostics))].join(""),
    );
    const failure = outcomes.findIndex(({ failed }) => failed);
    if (failure >= 0) throw new Error(`${VARIANTS[failure].source} does not compile`);
  });
}

async function compile({ source, output, scalar }) {
  const temporary = `${output}.${process.pid}.tmp`;
  const compiler = spawn(
    process.execPath,
    [
      "--enable-source-maps", // Without it, asc starts a second process to add it.
      `${COMPILER}/bin/asc.js`,
      `${source}/index.ts`,
      ...["--config", `${source}/asconfig.json`],
      ...["--use", `SCALAR=${scalar}`],
      ...["--outFile", temporary],
    ],
    { cwd: ROOT, stdio: ["ignore", "ignore", "pipe"] },
  );
  let diagnostics = "";
  compiler.stderr.on("data", (text) => (diagnostics += text));
  const [code] = await once(compiler, "close");
  if (code === 0) renameSync(temporary, output);
  else rmSync(temporary, { force: true });
  return { failed: code !== 0, diagnostics };
}
