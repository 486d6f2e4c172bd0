import { existsSync, rmSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { ROOT } from "../root.mjs";
import { DIST, listFiles, writeAtomically } from "./files.mjs";

/** A process started from the previous build may yet load that build's chunks. */
const STALE_CHUNK_MILLISECONDS = 10 * 60 * 1000;

export async function bundle(entry, name, { executable = false, beside = {} } = {}) {
  if (!existsSync(join(ROOT, entry))) return;
  const entryPoints = { [name]: entry, ...beside };
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints,
    outdir: DIST,
    tsconfig: "tsconfig.base.json",
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    target: "node20",
    // Without chunks, the packages that a lazy module imports would load at start-up.
    splitting: true,
    chunkNames: `chunks/${name}/[name]-[hash]`,
    sourcemap: "linked",
    sourcesContent: false,
    write: false,
    logLevel: "warning",
  }).catch(() => {
    throw new Error(`${entry} does not bundle`);
  });

  // Entries go last, so that they never name a chunk that is not there yet.
  const entryPaths = Object.keys(entryPoints).map((one) => join(DIST, `${one}.js`));
  const isEntry = ({ path }) => entryPaths.includes(path);
  for (const file of outputFiles) {
    if (!isEntry(file)) writeAtomically(file.path, file.contents);
  }
  for (const { path, text } of outputFiles.filter(isEntry))
    writeAtomically(path, text, executable ? 0o755 : 0o644);
  removeStaleChunks(name);
}

export async function bundleThreads() {
  const entries = new Map();
  const files = [...listFiles("libs"), ...listFiles("services")];
  for (const path of files.filter((file) => /\.(thread|process)\.ts$/.test(file))) {
    const name = basename(path, ".ts");
    if (entries.has(name)) {
      throw new Error(`${entries.get(name)} and ${path} would both be dist/${name}.js`);
    }
    entries.set(name, path);
  }
  await Promise.all([...entries].map(([name, path]) => bundle(path, name)));
}

function removeStaleChunks(name) {
  for (const chunk of listFiles(`dist/chunks/${name}`)) {
    const path = join(ROOT, chunk);
    const written = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - written > STALE_CHUNK_MILLISECONDS) rmSync(path, { force: true });
  }
}
