import {
  type DutyRules,
  entersTrip,
  type Instance,
  leavesTrip,
  type Names,
} from "../instance";
import { createDutySearch } from "./duty-search";
import { rulesInTheWay } from "./rules-in-the-way";
import { explainStranded } from "./stranded-trips";
import { describeTask, list } from "./wording";

/** Steps of search in a pass over the tasks in doubt: some tenths of a second at worst. */
const PASS_STEPS = 1e7;
const PASSES = 3;
/** For one task under one set of rules. */
const MOST_STEPS = 1e6;

/** Why there is no plan, where a task fits no duty or the buses do not go round. Undefined proves nothing. */
export function findObstacle(instance: Instance, names: Names): string | undefined {
  return (
    explainUncovered(instance, names, [...instance.trip.keys()]) ??
    explainStranded(instance, names)
  );
}

/** For a problem that is proved to have no plan, from the tasks that the LP left open. */
export function explainNoPlan(
  instance: Instance,
  names: Names,
  tasks: readonly number[],
): string {
  const reason =
    explainUncovered(instance, names, tasks) ?? findObstacle(instance, names);
  if (reason) return reason;
  const plain = "no set of legal duties drives every trip exactly once";
  if (tasks.length === 0) return plain;
  const named = list(onePerTrip(instance, tasks), (task) =>
    describeTask(instance, names, task),
  );
  return `${plain}; the nearest attempt leaves out ${named}`;
}

/** Most tasks soon show a duty. Each pass shares its steps among those that have not. */
function explainUncovered(
  instance: Instance,
  names: Names,
  tasks: readonly number[],
): string | undefined {
  const { dutyTypes } = instance;
  const search = createDutySearch(instance);
  let doubtful = tasks;
  for (let pass = 0; pass < PASSES; pass++) {
    const steps = Math.min(MOST_STEPS, PASS_STEPS / (doubtful.length * dutyTypes.length));
    const left: number[] = [];
    const uncovered: number[] = [];
    for (const task of doubtful) {
      const outcomes = dutyTypes.map((rules) => search(rules, task, steps));
      if (!outcomes.includes("found"))
        (outcomes.includes("unknown") ? left : uncovered).push(task);
    }
    if (uncovered.length > 0) {
      let said = "";
      return list(onePerTrip(instance, uncovered), (task) => {
        const holds = (rules: DutyRules) =>
          search(rules, task, MOST_STEPS) === "impossible";
        const [named, rules] = [
          describeTask(instance, names, task),
          rulesInTheWay(instance, names, holds),
        ];
        if (rules === said) return `nor, for the same reason, ${named}`;
        said = rules;
        return `no duty can cover ${named}: ${rules}`;
      });
    }
    if (left.length === doubtful.length) break;
    doubtful = left;
  }
  return undefined;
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
