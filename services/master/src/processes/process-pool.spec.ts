import { getPriority } from "node:os";
import { formatProblem, generateRouting } from "@colgen/formats";
import { NotStarted } from "@colgen/jobs";
import { childrenOf } from "@colgen/jobs/testing";
import { SolveRequest } from "@colgen/rpc";
import { expect, onTestFinished, test, vi } from "vitest";
import type { TaskEvent } from "../tasks/task";
import { ProcessPool } from "./process-pool";

const task = { kind: "solve", resources: { threads: 1, memory: 512 } } as const;
const children = () => childrenOf(process.pid);

function request(text: string, timeLimit: number) {
  const message = SolveRequest.encode({
    input: { $case: "file", value: { name: "day.json", content: Buffer.from(text) } },
    read: undefined,
    settings: {
      timeLimit,
      without: [],
      from: undefined,
      transitFrom: undefined,
      previous: undefined,
    },
  });
  return [message.finish()];
}

function createPool() {
  const pool = new ProcessPool({ reading: 60, overrun: 0.1, stopping: () => 0.1 }, 0.1);
  onTestFinished(() => pool.close());
  return pool;
}

test("a process runs below its master, is reused after bad input, and retires when idle", async () => {
  const { run } = createPool();
  const { signal } = new AbortController();
  const seen = [];
  // The second is longer than one message to a process.
  for (const [bytes, text] of [
    [[Uint8Array.of(10, 99)], "not a valid message"],
    [request(`${" ".repeat(3e6)}{"depots": 5}`, 1), "day.json"],
  ] as const) {
    await expect(run(task, [...bytes], { signal })).rejects.toMatchObject({
      code: "invalid-input",
      message: expect.stringContaining(text),
    });
    seen.push(children());
    expect(getPriority(children()[0])).toBe(Math.min(getPriority() + 10, 19));
  }
  expect(seen).toEqual([[expect.any(Number)], seen[0]]);
  await vi.waitFor(() => expect(children()).toEqual([]), 30_000);
});

test.each([
  ["overran its time limit", 0.3],
  ["did not stop when told to", 60],
])("a process that hangs is killed: it %s", async (cause, timeLimit) => {
  const controller = new AbortController();
  const onEvent = ({ kind }: TaskEvent) => {
    if (kind !== "solving") return;
    process.kill(children()[0], "SIGSTOP");
    if (timeLimit === 60) controller.abort();
  };
  const problem = formatProblem(generateRouting({ customers: 100, seed: 1 }));
  const controls = { signal: controller.signal, onEvent };
  const running = createPool().run(task, request(problem, timeLimit), controls);
  await expect(running).rejects.toThrow(cause);
  await expect(running).rejects.not.toBeInstanceOf(NotStarted);
  expect(children()).toEqual([]);
});

test("a process that dies while it loads has not started", async () => {
  const running = createPool().run(task, request("{}", 1), new AbortController());
  process.kill(children()[0], "SIGKILL");
  await expect(running).rejects.toBeInstanceOf(NotStarted);
});
