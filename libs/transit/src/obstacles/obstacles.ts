import { entersTrip, type Instance, leavesTrip, type Names } from "../instance";
import { createDutySearch } from "./duty-search";
import { rulesInTheWay } from "./rules-in-the-way";
import { describeTask, list } from "./wording";

/** Steps of search over all tasks and duty types: some tenths of a second at worst. */
const SCREENING_STEPS = 1e7;
/** For each task and set of rules, in a search that only a few tasks get. */
const CLOSER_STEPS = 3e5;
const MOST_EXAMINED = 20;

/** Why there is no plan, where some task fits no duty. Undefined proves nothing. */
export function findObstacle(instance: Instance, names: Names): string | undefined {
  const { trip, taskCount, dutyTypes } = instance;
  const steps = Math.min(CLOSER_STEPS, SCREENING_STEPS / (taskCount * dutyTypes.length));
  return explainUncovered(instance, names, [...trip.keys()], steps);
}

/** For a problem that is proved to have no plan, from the tasks that the LP left open. */
export function explainNoPlan(
  instance: Instance,
  names: Names,
  tasks: readonly number[],
): string {
  const reason =
    explainUncovered(instance, names, tasks.slice(0, MOST_EXAMINED), CLOSER_STEPS) ??
    findObstacle(instance, names);
  if (reason) return reason;
  const plain = "no set of legal duties drives every trip exactly once";
  if (tasks.length === 0) return plain;
  const named = list(onePerTrip(instance, tasks), (task) =>
    describeTask(instance, names, task),
  );
  return `${plain}; the nearest attempt leaves out ${named}`;
}

function explainUncovered(
  instance: Instance,
  names: Names,
  tasks: readonly number[],
  steps: number,
): string | undefined {
  const rulesOut = createDutySearch(instance);
  const uncovered = tasks.filter((task) =>
    instance.dutyTypes.every((rules) => rulesOut(rules, task, steps)),
  );
  if (uncovered.length === 0) return undefined;
  return list(onePerTrip(instance, uncovered), (task) => {
    const why = rulesInTheWay(instance, names, (rules) =>
      rulesOut(rules, task, CLOSER_STEPS),
    );
    return `no duty can cover ${describeTask(instance, names, task)}: ${why}`;
  });
}

/** Each trip's longest segment, or else its way in or out. The rest often follow from it. */
function onePerTrip(instance: Instance, tasks: readonly number[]): number[] {
  const { trip, fromTime, toTime } = instance;
  const length = (task: number) =>
    entersTrip(instance, task) || leavesTrip(instance, task)
      ? -1
      : toTime[task] - fromTime[task];
  const named = new Map<number, number>();
  for (const task of tasks.toSorted((a, b) => length(b) - length(a)))
    if (!named.has(trip[task])) named.set(trip[task], task);
  return [...named.values()];
}
