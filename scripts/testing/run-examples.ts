import { once } from "node:events";
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { delimiter, join } from "node:path";
import { transformSync } from "esbuild";
import { CLI, folderWith, ROOT, start } from "../../tools/cli/src/testing/colgen";

const DEFAULT_ADDRESS = "127.0.0.1:50051";
const ADDRESS = /127\.0\.0\.1:500\d\d/g;
/** A gap of 1 ends a solve at its first plan. A short limit alone would fail on a busy machine. */
const CAP = { timeLimit: 30, gap: 1 };

const COLGEN = `#!/bin/sh
if [ "$1" = jobs ]; then export COLGEN_SERVER="$COLGEN_LISTEN"; fi
case "$1 $2" in
  solve\\ * | jobs\\ submit) set -- "$@" --time-limit ${CAP.timeLimit} --gap ${CAP.gap} ;;
esac
exec "${process.execPath}" "${CLI}" "$@"
`;

const PREAMBLE = `set -eo pipefail
trap 'for id in $(jobs -p); do kill -KILL $id; done' EXIT
ready() { until grep -qs 'listening on' "$1"; do kill -0 $! || { cat "$1" >&2; exit 1; }; sleep 0.05; done; }
set -x
`;

/** A project that has the package installed, and a copy of the examples. */
export function createProject(): string {
  const folder = folderWith();
  cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  symlinkSync(ROOT, join(folder, "node_modules/colgen"));
  writeFileSync(join(folder, "node_modules/.bin/colgen"), COLGEN, { mode: 0o755 });
  return folder;
}

async function freeAddresses(wanted: Set<string>) {
  const servers = [...wanted].map(() => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const free = servers.map((server) => `127.0.0.1:${server.address().port}`);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return new Map([...wanted].map((address, at) => [address, free[at]]));
}

/** Runs shell and script blocks in order, as one shell script. */
export async function runExamples(blocks) {
  const cwd = createProject();
  const named = blocks.flatMap(({ code }) => code.match(ADDRESS) ?? []);
  const addresses = await freeAddresses(new Set([DEFAULT_ADDRESS, ...named]));
  const steps = blocks.map(({ language, code: given, line }) => {
    const code = given.replace(ADDRESS, (address) => addresses.get(address));
    if (language === "sh") {
      return code
        .replace(/^npm start -- /gm, "colgen ")
        .replace(/^npx buf /gm, `"${join(ROOT, "node_modules/.bin/buf")}" `)
        .replace(
          / &$/gm,
          (_, at) => ` >${line}-${at}.log 2>&1 &\nready ${line}-${at}.log`,
        );
    }
    const capped = code.replace(/timeLimit: \d+/g, `...${JSON.stringify(CAP)}`);
    writeFileSync(join(cwd, `${line}.mjs`), transformSync(capped, { loader: "ts" }).code);
    return `"${process.execPath}" ${line}.mjs`;
  });
  const env = {
    PATH: join(cwd, "node_modules/.bin") + delimiter + process.env.PATH,
    COLGEN_LISTEN: addresses.get(DEFAULT_ADDRESS),
    COLGEN_DATA_DIR: join(cwd, "jobs"),
  };
  return start("bash", ["-c", PREAMBLE + steps.join("\n")], { cwd, env }).finished;
}
