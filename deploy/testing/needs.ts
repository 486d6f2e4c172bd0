import { spawnSync } from "node:child_process";
import { describe, test } from "vitest";

/** Why a suite cannot run here, or undefined. */
type Lack = string | undefined;

/** Skipped with the reason on a machine that lacks something. In CI that is a failure. */
export function describeNeeding(title: string, lacks: Lack[], body: () => void) {
  const reason = lacks.filter(Boolean).join("; ");
  if (!reason) return describe(title, body);
  if (process.env.CI !== "true") return skipVisibly(title, reason, body);
  test(title, () => {
    throw new Error(reason);
  });
}

export function skipVisibly(title: string, reason: string, body: () => void) {
  // The default reporter counts skipped tests, and does not name them.
  process.stderr.write(`skipped: ${title}: ${reason}\n`);
  describe.skip(`${title} (${reason})`, body);
}

export function lackOf(name: string, command: string, ...args: string[]): Lack {
  return spawnSync(command, args).status === 0 ? undefined : `${name} is missing`;
}

export const lackOfPostgres = () =>
  lackOf("postgresql", "sh", "-c", "ls /usr/lib/postgresql/*/bin/initdb");
