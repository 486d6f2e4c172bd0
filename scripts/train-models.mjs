// Usage: npm run models -- [MODEL...] [--jobs N] [--work DIR] [--out DIR] [--trial]
// Generates problems, collects their examples and trains the shipped models. It resumes.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { writeAtomically } from "./build/files.mjs";
import { ROOT } from "./root.mjs";

/** Sizes are trips or customers. Problems take the sizes, and the kinds below, in turn. */
// prettier-ignore
const MODELS = {
  "transit-columns": { problems: 12, sizes: [100],           collect: "--time-limit 300 --preset plain", train: "--kind gnn" },
  "transit-arcs":    { problems: 30, sizes: [100, 125, 150], collect: "--time-limit 300 --preset plain", train: "--kind network" },
  "routing-columns": { problems: 10, sizes: [200],           collect: "--time-limit 300 --preset plain", train: "--kind gnn" },
  "routing-arcs":    { problems: 30, sizes: [200],           collect: "--time-limit 40", train: "--kind network" },
  "routing-edges":   { problems: 60, sizes: [80, 100, 70, 120, 90], collect: "--time-limit 1.5 --copies 4 --churn 0.04", train: "--kind network --positive-weight 1" },
};

/** Flags of `colgen generate routing`. */
const ROUTING_KINDS = {
  columns: [
    "--horizon long --layout random --window-width 90-120",
    "--horizon long --layout random --window-width 90-120",
    "--horizon long --layout mixed --window-width 90-120",
    "--horizon long --layout random --window-width 60-180",
    "--horizon short --layout mixed",
  ],
  arcs: [
    "--horizon long --layout random",
    "--horizon long --layout random --window-width 240",
    "--horizon long --layout random --any-time 0.25",
    "--horizon long --layout random --windows wide",
    "--horizon long --layout mixed",
    "--horizon long --layout random --window-width 240 --any-time 0.25",
    "--horizon long --layout random --window-width 90-120",
    "--horizon long --layout clustered",
    "--horizon short --layout random --windows wide",
    "--horizon short --layout mixed",
  ],
  edges: [
    "--windows none --layout random --demands 1-100 --capacity 220",
    "--windows none --layout clustered --demands 50-100 --capacity 700 --corner",
    "--windows none --layout mixed --demands 5-10 --capacity 70",
    "--windows none --layout mixed --demands 1-100 --capacity 1000 --corner",
    "--windows none --layout random --demands 5-10 --capacity 110",
    "--windows none --layout clustered --demands 1-100 --capacity 250 --corner",
    "--windows none --layout mixed --demands 1-100 --capacity 550",
    "--windows none --layout mixed --demands 1-10 --capacity 40 --corner",
    "--windows none --layout random --demands 50-100 --capacity 1200",
    "--windows tight --layout mixed --capacity 120",
    "--windows wide --layout random --capacity 100",
    "--windows none --layout mixed --depots 2 --vehicle-types 2 --optional 0.2",
  ],
};

/** What `--trial` takes instead, to try the whole path in under a minute. */
const TRIAL = {
  transit: { problems: 3, sizes: [24] },
  routing: { problems: 3, sizes: [70], kinds: ["--layout random"] },
};
/** Clear of the small seeds that examples, tests and users pick. */
const FIRST_SEED = 1001;

const { values: flags, positionals } = readArguments();
// npm moves to the package's folder, but the user's paths start where they typed.
const typed = (path) => path && resolve(process.env.INIT_CWD ?? ".", path);
const cache = join(ROOT, "node_modules/.cache/colgen-models", flags.trial ? "trial" : "");
const work = typed(flags.work) ?? cache;
const out = typed(flags.out) ?? join(flags.trial ? work : ROOT, "models");

for (const name of positionals.length > 0 ? positionals : Object.keys(MODELS)) {
  console.error(`== ${name}`);
  const [family, subject] = name.split("-");
  const recipe = {
    kinds: ROUTING_KINDS[subject],
    ...MODELS[name],
    ...(flags.trial && TRIAL[family]),
  };
  const problems = generate(family, recipe);
  const dataset = join(work, name);
  const collecting = ["--jobs", flags.jobs, ...recipe.collect.split(" ")];
  colgen(["collect", subject, ...problems, "--out", dataset, ...collecting]);
  trainUnlessCurrent(name, dataset, ["train", subject, ...recipe.train.split(" ")]);
}

function readArguments() {
  const options = {
    jobs: { type: "string", default: String(availableParallelism()) },
    work: { type: "string" },
    out: { type: "string" },
    trial: { type: "boolean" },
  };
  try {
    const parsed = parseArgs({ options, allowPositionals: true });
    const unknown = parsed.positionals.find((name) => !Object.hasOwn(MODELS, name));
    if (unknown === undefined) return parsed;
    throw new Error(`no model named ${unknown}; use ${Object.keys(MODELS).join(", ")}`);
  } catch (error) {
    console.error(`models: ${error.message}`);
    process.exit(2);
  }
}

/** Returns the problems' paths. A file is named for its flags, so none is ever stale. */
function generate(family, { problems, sizes, kinds }) {
  return Array.from({ length: problems }, (_, index) => {
    const size = sizes[index % sizes.length];
    const shape =
      family === "transit"
        ? `--trips ${size}`
        : `--customers ${size} ${kinds[index % kinds.length]}`;
    const line = `${family} --seed ${FIRST_SEED + index} ${shape}`;
    const path = join("problems", `${line.replace(/[ -]+/g, "-")}.json`);
    if (!fs.existsSync(join(work, path))) {
      writeAtomically(join(work, path), colgen(["generate", ...line.split(" ")], "pipe"));
    }
    return path;
  });
}

function trainUnlessCurrent(name, dataset, args) {
  const stamp = join(work, `${name}.trained`);
  const files = fs.readdirSync(dataset).map((file) => join(dataset, file));
  const state = () =>
    JSON.stringify([
      args,
      ...[...files, join(out, `${name}.onnx`)].map(
        (path) => fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs,
      ),
    ]);
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === state()) {
    console.error(`${name}: already trained`);
    return;
  }
  colgen([...args, dataset, "--out", out]);
  writeAtomically(stamp, state());
}

function colgen(args, output = "inherit") {
  fs.mkdirSync(work, { recursive: true });
  const { status, stdout } = spawnSync(
    process.execPath,
    [join(ROOT, "dist/cli.js"), ...args],
    { cwd: work, stdio: ["ignore", output, "inherit"] },
  );
  if (status !== 0) process.exit(status ?? 1);
  return stdout;
}
