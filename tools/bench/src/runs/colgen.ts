import { distPath } from "@colgen/model";
import { runChild, type Exit } from "./child";

/** colgen keeps its limit to within a second, so a run this late has hung. */
const GRACE_SECONDS = 15;
/** A plan, infeasibility and a limit: the exits that come with a result. */
const ANSWER_EXITS = [0, 3, 4];

export function cliPath(): string {
  return distPath("cli.js");
}

/** `result` is what `--json` printed, and is missing after a crash. */
export async function runColgen<Result>(
  args: string[],
  limit: number,
  onStderr?: (soFar: string, seconds: number) => void,
): Promise<{ exit: Exit; result?: Result }> {
  const exit = await runChild(
    process.execPath,
    [cliPath(), ...args, "--json", "--time-limit", String(limit)],
    limit + GRACE_SECONDS,
    onStderr,
  );
  if (exit.code === null || !ANSWER_EXITS.includes(exit.code)) return { exit };
  try {
    return { exit, result: JSON.parse(exit.stdout) as Result };
  } catch {
    return { exit };
  }
}
