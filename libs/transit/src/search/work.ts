/** Rough nanoseconds of each step, fitted to timings on generated and real timetables. */
export const WORK = {
  trial: 200,
  pricing: 160,
  fleet: 400,
  change: 600,
  /** For each task of a plan that is loaded or copied. */
  copy: 50,
  /** For each task, in each round. */
  weight: 10,
  flowStep: 6,
} as const;

/** Each step takes about twice as long with this many tasks, which outgrow the caches. */
const DOUBLING_TASKS = 20_000;

export function slowdown(taskCount: number): number {
  return 1 + taskCount / DOUBLING_TASKS;
}
