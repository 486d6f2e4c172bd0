import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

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
    include: ["{libs,services,tools,scripts,deploy}/**/*.spec.ts"],
    testTimeout: 120_000,
    hookTimeout: 60_000,
  },
});
