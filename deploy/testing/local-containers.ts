import { spawn } from "node:child_process";
import { randomInt } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { vi } from "vitest";
import { layOutImage } from "./dockerfile";

/** One running copy of the image, as a chart or a compose file describes it. */
export interface Container {
  name: string;
  /** The DNS names that lead to it. Several containers may share one. */
  hosts: string[];
  args: string[];
  env: Record<string, string>;
  /** The local folder for each path that is mounted. */
  mounts: Record<string, string>;
}

export const lackOfLoopback =
  process.platform === "linux" ? undefined : "only Linux answers on all of 127.0.0.0/8";

const PRELOAD = new URL("loopback-preload.mjs", import.meta.url);

/**
 * Runs containers as processes, each on a loopback address of its own. Only paths are rewritten:
 * names, ports and every other argument and variable stay as they were given.
 */
export function startLocally<C extends Container>(containers: C[]) {
  const folder = mkdtempSync(join(tmpdir(), "colgen-image-"));
  const image = layOutImage(folder);
  // A subnet by chance, so that suites that run at once do not meet.
  const subnet = `127.${randomInt(1, 255)}.${randomInt(256)}`;
  const addresses = containers.map((_, index) => `${subnet}.${index + 1}`);
  const hosts: Record<string, string[]> = {};
  containers.forEach((container, index) => {
    for (const host of container.hosts) (hosts[host] ??= []).push(addresses[index]);
  });

  const running = containers.map((container, index) => {
    const address = addresses[index];
    const local = pathTranslation({ ...image.mounts, ...container.mounts });
    const variables = Object.entries(container.env);
    const env = {
      ...Object.fromEntries(variables.map(([name, value]) => [name, local(value)])),
      NODE_OPTIONS: `--import=${PRELOAD}`,
      LOOPBACK_NETWORK: JSON.stringify({ address, hosts }),
    };
    const exec = (command: string[]) => run(command.map(local), folder, env);
    const start = () => exec([...image.entrypoint, ...container.args]);
    const self = { ...container, address, exec, start, main: start() };
    return self;
  });

  return {
    containers: running,
    async stop() {
      await Promise.all(running.map(({ main }) => main.end("SIGKILL")));
      rmSync(folder, { recursive: true });
    },
  };
}

function pathTranslation(mounts: Record<string, string>) {
  return (text: string) => {
    const [, flag, path] = /^(--[\w-]+=)?(\/.*)$/.exec(text) ?? [];
    if (!path) return text;
    const mount = Object.keys(mounts).find((at) => `${path}/`.startsWith(`${at}/`));
    if (!mount) throw new Error(`nothing is mounted for ${text}`);
    return `${flag ?? ""}${mounts[mount]}${path.slice(mount.length)}`;
  };
}

function run([program, ...args]: string[], cwd: string, env: Record<string, string>) {
  const child = spawn(program === "node" ? process.execPath : program, args, {
    cwd,
    env,
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding("utf8").on("data", (text: string) => (output += text));
  const finished = once(child, "close").then(() => ({
    exitCode: child.exitCode,
    output,
  }));
  return {
    finished,
    output: () => output,
    end(signal: NodeJS.Signals) {
      child.kill(signal);
      return finished;
    },
    /** Waits until `check` passes, and fails at once if the process ends first. */
    async until(check: () => unknown, timeout: number) {
      const alive = () => child.exitCode === null && child.signalCode === null;
      await vi.waitFor(() => alive() && check(), { timeout, interval: 100 });
      if (!alive()) throw new Error(`${args.join(" ")} ended:\n${output}`);
    },
  };
}
