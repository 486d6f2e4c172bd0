import { createInterface } from "node:readline";
import { childrenOf } from "@colgen/jobs/testing";
import { startChild } from "../runs/child";
import { cliPath } from "../runs/colgen";
import { until } from "./until";

const ANY_PORT = "127.0.0.1:0";
const FLAGS = ["--listen", ANY_PORT, "--metrics-listen", ANY_PORT, "--log-format=json"];

export interface LogLine {
  msg: string;
  job?: string;
}

/** A `colgen serve` process, which has new ports each time that it starts. */
export class Server {
  address = "";
  /** Of all its starts. */
  readonly log: LogLine[] = [];
  private metricsAddress = "";
  private child: ReturnType<typeof startChild> | undefined;
  private frozen: number[] = [];

  constructor(
    private readonly args: string[],
    private readonly options: { detached?: boolean } = {},
  ) {}

  /** Its own id, and then those of its solver processes. */
  get pids(): number[] {
    const pid = this.child?.pid;
    return pid === undefined ? [] : [pid, ...childrenOf(pid)];
  }

  async start(): Promise<void> {
    const args = [cliPath(), "serve", ...this.args, ...FLAGS];
    const child = (this.child = startChild(process.execPath, args, this.options));
    let said = "";
    let hasEnded = false;
    const end = () => {
      hasEnded = true;
      if (this.child === child) this.child = undefined;
    };
    child.closed.then(end, end);
    this.address = this.metricsAddress = "";
    child.stdout.resume();
    createInterface(child.stderr).on("line", (line) => {
      this.address ||= /listening on ([\d.:]+)/.exec(line)?.[1] ?? "";
      this.metricsAddress ||= /metrics on ([\d.:]+)/.exec(line)?.[1] ?? "";
      if (/^{.*}$/.test(line)) this.log.push(JSON.parse(line) as LogLine);
      else said = line;
    });
    await until(`${this.args[0]} to listen`, () => hasEnded || !!this.metricsAddress);
    if (hasEnded) throw new Error(`${this.args[0]} did not start: ${said}`);
  }

  /** The signals are sent before this returns. */
  async kill(): Promise<void> {
    const closed = this.child?.closed;
    signal(this.pids, "SIGKILL");
    await closed;
  }

  freeze(): void {
    this.frozen = this.pids;
    signal(this.frozen, "SIGSTOP");
    // A stopped solver would not notice that its master is gone.
    process.once("exit", this.thaw);
  }

  readonly thaw = (): void => {
    signal(this.frozen.splice(0), "SIGCONT");
    process.off("exit", this.thaw);
  };

  /** `series` is a name with its labels. One that has never been set is 0. */
  async metric(series: string): Promise<number> {
    const page = await (await fetch(`http://${this.metricsAddress}/metrics`)).text();
    const line = page.split("\n").find((one) => one.startsWith(`${series} `));
    return Number(line?.slice(series.length) ?? 0);
  }
}

function signal(pids: number[], name: NodeJS.Signals): void {
  for (const pid of pids) {
    try {
      process.kill(pid, name);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ESRCH") throw error;
    }
  }
}
