import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";

/** The kernel keeps the peak, so only growth in a run's last interval is missed. */
const MEMORY_POLL_MILLISECONDS = 20;

export interface Exit {
  code: number | null;
  wasKilled: boolean;
  stdout: string;
  stderr: string;
  seconds: number;
  /** Peak resident memory; `null` where there is no /proc. */
  megabytes: number | null;
}

/** A process that does not outlive this one. */
export function startChild(program: string, args: string[], { detached = false } = {}) {
  // COLGEN_SERVER and its like would quietly change what is measured.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !name.startsWith("COLGEN_")),
  );
  const child = spawn(program, args, {
    env,
    detached,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const kill = () => child.kill("SIGKILL");
  process.once("exit", kill);
  const closed = new Promise<number | null>((resolve, reject) => {
    child.once("close", resolve).once("error", reject);
  }).finally(() => process.off("exit", kill));
  return {
    pid: child.pid,
    stdout: child.stdout.setEncoding("utf8"),
    stderr: child.stderr.setEncoding("utf8"),
    closed,
    kill,
  };
}

export async function runChild(
  program: string,
  args: string[],
  killAfterSeconds: number,
  onStderr?: (soFar: string, seconds: number) => void,
): Promise<Exit> {
  const start = performance.now();
  const elapsed = () => (performance.now() - start) / 1000;
  const child = startChild(program, args);
  let stdout = "";
  let stderr = "";
  let megabytes: number | null = null;
  let wasKilled = false;
  child.stdout.on("data", (text: string) => (stdout += text));
  child.stderr.on("data", (text: string) => {
    stderr += text;
    onStderr?.(stderr, elapsed());
  });
  const poll = setInterval(() => {
    megabytes = peakMegabytes(child.pid) ?? megabytes;
  }, MEMORY_POLL_MILLISECONDS);
  const deadline = setTimeout(() => (wasKilled = child.kill()), 1000 * killAfterSeconds);
  try {
    const code = await child.closed;
    return { code, wasKilled, stdout, stderr, seconds: elapsed(), megabytes };
  } finally {
    clearInterval(poll);
    clearTimeout(deadline);
  }
}

export function describeFailure({ code, wasKilled, seconds, stderr }: Exit): string {
  if (wasKilled) return `no answer after ${seconds.toFixed(0)} s`;
  const lines = stderr.trim().split("\n");
  const cause = lines.find((line) => /^colgen:|error/i.test(line)) ?? lines.at(-1);
  return `exit ${code ?? "by a signal"}: ${cause}`;
}

function peakMegabytes(pid: number | undefined): number | undefined {
  try {
    const peak = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"));
    return peak ? Number(peak[1]) / 1024 : undefined;
  } catch {
    return undefined;
  }
}
