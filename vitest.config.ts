import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { defaultExclude, defineConfig } from "vitest/config";
import { unrunnableSpecs } from "./scripts/unrunnable-specs.mjs";

const FOLDERS = ["libs", "services", "tools", "scripts", "deploy"];

const root = import.meta.dirname;
const { compilerOptions } = JSON.parse(
  readFileSync(resolve(root, "tsconfig.base.json"), "utf8"),
) as { compilerOptions: { paths: Record<string, string[]> } };

export default defineConfig({
  resolve: {
    alias: Object.entries(compilerOptions.paths).map(([name, [path]]) => ({
      find: new RegExp(`^${name}$`),
      replacement: resolve(root, path),
    })),
  },
  test: {
    root,
    include: FOLDERS.map((folder) => `${folder}/**/*.spec.ts`),
    exclude: [...defaultExclude, ...unrunnableSpecs(FOLDERS)],
    // One more than the default on two cores: many specs wait for other processes.
    maxWorkers: Math.min(4, availableParallelism()),
    testTimeout: 120_000,
    hookTimeout: 60_000,
  },
});
