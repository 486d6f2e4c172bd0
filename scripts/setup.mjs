// Usage: node scripts/setup.mjs [--specs] [what to build]
// Makes a fresh clone ready to run: installs what is missing, then builds.
// Everything is said on standard error, which leaves standard output to the command.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./root.mjs";

const readJson = (path) => JSON.parse(readFileSync(join(ROOT, path), "utf8"));

function isInstalled(folder) {
  // npm writes this file last, so an install that was cut short lacks it.
  const installedLock = `${folder}/node_modules/.package-lock.json`;
  if (!existsSync(join(ROOT, installedLock))) return false;
  const installed = readJson(installedLock).packages;
  const locked = readJson(`${folder}/package-lock.json`).packages;
  const { dependencies, devDependencies } = locked[""];
  return Object.keys({ ...dependencies, ...devDependencies })
    .map((name) => `node_modules/${name}`)
    .every((path) => installed[path]?.version === locked[path].version);
}

function run(command, args, folder = ".") {
  const { status, error } = spawnSync(command, args, {
    cwd: join(ROOT, folder),
    stdio: ["ignore", process.stderr, process.stderr],
    // On Windows npm is a batch file.
    shell: command === "npm" && process.platform === "win32",
  });
  if (error) console.error(`setup: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

const CLEAN_INSTALL = [
  "ci",
  "--include=dev",
  "--no-audit",
  "--no-fund",
  "--loglevel=error",
];
const outputs = process.argv.slice(2).filter((name) => name !== "--specs");

if (!isInstalled(".")) {
  console.error("Installing dependencies and building. This happens once.");
  run("npm", CLEAN_INSTALL);
}
if (process.argv.includes("--specs") && !isInstalled("deploy")) {
  console.error("Installing what the deploy specs need. This happens once.");
  run("npm", [...CLEAN_INSTALL, "--ignore-scripts", "--prefix=."], "deploy");
}
run(process.execPath, ["scripts/build.mjs", ...outputs]);
