import { ColgenError } from "@colgen/model";
import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Dispatcher } from "./dispatcher";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Answers one task after another, each in so many milliseconds, and also those that were recalled. */
function worker(milliseconds: number) {
  let freeAt = 0;
  const price = vi.fn((request, signal) => {
    if (milliseconds === Infinity) return new Promise(() => {});
    freeAt = Math.max(freeAt, Date.now()) + milliseconds;
    signal.addEventListener("abort", () => (freeAt -= milliseconds));
    const result = { labels: request.maxPaths, work: 10e6 };
    return new Promise((resolve) => setTimeout(resolve, freeAt - Date.now(), result));
  });
  return { price, close: () => Promise.resolve() };
}

function open(...workers) {
  const dispatcher = new Dispatcher((failed) => dispatcher.leave(failed));
  for (const one of workers) dispatcher.join(one);
  const network = {};
  const answers: number[][] = [];
  const add = () => {
    const got: number[] = [];
    const request = { network, goal: "paths", maxPaths: answers.push(got) - 1 };
    const task = { request, resolve: ({ labels }) => got.push(labels), reject: vi.fn() };
    dispatcher.add(task);
    return task;
  };
  return { dispatcher, add, answers };
}

test("two workers share the tasks evenly", async () => {
  const workers = [worker(10), worker(10)];
  const { add, answers } = open(...workers);
  for (let count = 0; count < 10; count++) add();
  await vi.advanceTimersByTimeAsync(51);
  expect(answers.flat()).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
  expect(workers.map(({ price }) => price.mock.calls.length)).toEqual([5, 5]);
});

test.each([
  ["frozen", Infinity],
  ["slow", 5000],
])("a %s worker's task goes to another, and it then rests", async (_, milliseconds) => {
  const [bad, good] = [worker(milliseconds), worker(10)];
  const { dispatcher, add, answers } = open(bad, good);
  add();
  await vi.advanceTimersByTimeAsync(1200);
  expect(answers).toEqual([[0]]);
  expect(bad.price.mock.calls[0][1].aborted).toBe(true);
  expect(dispatcher.width).toBe(1);
  await vi.advanceTimersByTimeAsync(10_000);
  expect(answers).toEqual([[0]]);
  expect(dispatcher.width).toBe(2);
});

test("a task that two frozen workers hold goes to a third", async () => {
  const { add, answers } = open(worker(Infinity), worker(Infinity), worker(10));
  add();
  await vi.advanceTimersByTimeAsync(4000);
  expect(answers).toEqual([[0]]);
});

test("a full worker rests, and is then used again", async () => {
  const full = worker(10);
  full.price.mockRejectedValueOnce(new ColgenError("too-large", "it is full"));
  const { dispatcher, add, answers } = open(full, worker(10));
  add();
  await vi.advanceTimersByTimeAsync(20);
  expect([answers, dispatcher.width]).toEqual([[[0]], 1]);
  await vi.advanceTimersByTimeAsync(1000);
  expect(dispatcher.width).toBe(2);
});

test("a withdrawn task is stopped, and never answered", async () => {
  const only = worker(10);
  const { dispatcher, add, answers } = open(only);
  dispatcher.withdraw(add());
  await vi.advanceTimersByTimeAsync(100);
  expect(only.price.mock.calls[0][1].aborted).toBe(true);
  expect(answers).toEqual([[]]);
});

test("each task gets its own answer once, whatever the workers do", async () => {
  const step = fc.record({
    action: fc.constantFrom("add", "add", "join", "leave", "break"),
    pace: fc.constantFrom(1, 30, 2000, Infinity),
    pause: fc.constantFrom(0, 5, 400),
  });
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 30, size: "max" }),
    async (steps) => {
      const { dispatcher, add, answers } = open();
      const workers = [];
      for (const { action, pace, pause } of steps) {
        if (action === "add") add();
        if (action === "join") dispatcher.join(workers[workers.push(worker(pace)) - 1]);
        if (action === "leave") dispatcher.leave(workers.shift());
        if (action === "break")
          workers.at(-1)?.price.mockRejectedValue(new Error("broken"));
        await vi.advanceTimersByTimeAsync(pause);
      }
      for (const one of workers) dispatcher.leave(one);
      dispatcher.join(worker(1));
      await vi.advanceTimersByTimeAsync(100);
      expect(dispatcher.close()).toEqual([]);
      await vi.runAllTimersAsync();
      expect(answers).toEqual(answers.map((_, task) => [task]));
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 100 });
});
