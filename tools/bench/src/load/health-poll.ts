import { createInterface } from "node:readline";
import { distPath } from "@colgen/model";
import { Client, credentials } from "@grpc/grpc-js";
import type { Command } from "commander";
import { service } from "grpc-health-check";
import { PATIENCE_SECONDS, until } from "../cluster/until";
import { startChild } from "../runs/child";

export const POLL_MILLISECONDS = 20;
const COMMAND = "poll-health";

export interface Poll {
  /** As `Date.now()`. */
  sentAt: number;
  milliseconds: number;
  isServing: boolean;
}

/** In a process and session of its own, so that the clients' work is not taken for a master's delay. */
export async function startPolling(addresses: string[]) {
  const child = startChild(
    process.execPath,
    [distPath("bench.js"), COMMAND, ...addresses],
    {
      detached: true,
    },
  );
  const polls: Poll[] = [];
  child.stderr.pipe(process.stderr);
  createInterface(child.stdout).on("line", (line) =>
    polls.push(JSON.parse(line) as Poll),
  );
  await until("the first health check", () => polls.length > 0);
  const from = Date.now();
  return {
    /** The checks that were sent from the start until now. */
    async stop(): Promise<Poll[]> {
      const to = Date.now();
      await until("the last health check", () => (polls.at(-1)?.sentAt ?? 0) > to);
      child.kill();
      await child.closed;
      return polls.filter(({ sentAt }) => sentAt >= from && sentAt <= to);
    },
  };
}

export function addHealthPoll(program: Command): void {
  program.command(`${COMMAND} <addresses...>`, { hidden: true }).action(poll);
}

/** It asks on time whether or not earlier checks have ended, and prints them in order. */
async function poll(addresses: string[]): Promise<void> {
  const options = { "grpc.enable_http_proxy": 0 };
  const clients = addresses.map(
    (address) => new Client(address, credentials.createInsecure(), options),
  );
  // The first check also connects.
  await Promise.all(clients.map(ask));
  let printed = Promise.resolve();
  setInterval(() => {
    for (const answer of clients.map(ask))
      printed = printed.then(async () => console.log(JSON.stringify(await answer)));
  }, POLL_MILLISECONDS);
}

function ask(client: Client): Promise<Poll> {
  const { path, requestSerialize, responseDeserialize } = service.Check;
  const [sentAt, started] = [Date.now(), performance.now()];
  return new Promise((resolve) =>
    client.makeUnaryRequest<object, { status?: string }>(
      path,
      requestSerialize,
      responseDeserialize,
      { service: "readiness" },
      { deadline: sentAt + 1000 * PATIENCE_SECONDS },
      (_error, response) =>
        resolve({
          sentAt,
          milliseconds: performance.now() - started,
          isServing: response?.status === "SERVING",
        }),
    ),
  );
}
