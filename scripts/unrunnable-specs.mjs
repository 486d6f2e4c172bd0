import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { listFiles } from "./build/files.mjs";
import { ROOT } from "./root.mjs";

/** Test fixtures that start a program, and a shell command that passes where it is installed. */
const TOOLS = [
  {
    name: "postgresql",
    fixture: "startPostgres",
    check: "ls /usr/lib/postgresql/*/bin/initdb",
  },
  { name: "chromium", fixture: "launchChromium", check: "command -v chromium" },
  { name: "openssl", fixture: "createAuthority", check: "openssl version" },
];

/** Names the specs whose fixtures lack a tool here, and says why. In CI they run, and fail. */
export function unrunnableSpecs(folders) {
  if (process.env.CI === "true") return [];
  const missing = TOOLS.filter(
    ({ check }) => spawnSync(check, { shell: true }).status !== 0,
  );
  if (missing.length === 0) return [];
  const specs = folders.flatMap(listFiles).filter((path) => path.endsWith(".spec.ts"));
  return specs.filter((path) => {
    const source = readFileSync(join(ROOT, path), "utf8");
    const tool = missing.find(({ fixture }) => source.includes(fixture));
    if (tool) console.error(`skipped: ${path}: ${tool.name} is missing`);
    return tool !== undefined;
  });
}
