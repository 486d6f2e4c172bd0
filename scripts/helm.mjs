// Usage: node scripts/helm.mjs [Helm's arguments]
import { spawnSync } from "node:child_process";
import { findHelm } from "./find-helm.mjs";

try {
  const { status } = spawnSync(findHelm(), process.argv.slice(2), { stdio: "inherit" });
  process.exitCode = status ?? 1;
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
