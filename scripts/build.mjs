// Usage: node scripts/build.mjs [kernel] [threads] [cli] [sdk] [bench] [types] | all
// With no names it builds all but `types`, which is slow and which nothing here runs.
import { bundle, bundleThreads } from "./build/bundle.mjs";
import { buildKernel } from "./build/kernel.mjs";
import { bundlePages } from "./build/pages.mjs";
import { buildTypes } from "./build/types.mjs";

const STEPS = {
  kernel: buildKernel,
  // All that the bundles find in dist/ as they run.
  threads: () => Promise.all([bundleThreads(), bundlePages()]),
  cli: () => bundle("tools/cli/src/main.ts", "cli", { executable: true }),
  // Bundled together, the two entries share one ColgenError.
  sdk: () =>
    bundle("libs/sdk/src/index.ts", "index", {
      beside: { engine: "libs/sdk/src/engine.ts" },
    }),
  bench: () => bundle("tools/bench/src/main.ts", "bench"),
  types: buildTypes,
};

const known = Object.keys(STEPS);
const asked = process.argv.slice(2).flatMap((name) => (name === "all" ? known : name));
const unknown = asked.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`build: no output named ${unknown}; use ${known.join(", ")} or all`);
  process.exit(2);
}

const names = asked.length > 0 ? asked : known.filter((name) => name !== "types");
await Promise.all(
  names.map(async (name) => {
    try {
      await STEPS[name]();
    } catch (error) {
      console.error(`build: ${name} failed: ${error.message}`);
      process.exitCode = 1;
    }
  }),
);
