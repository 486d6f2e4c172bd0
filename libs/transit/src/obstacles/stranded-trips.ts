import type { Instance, Names } from "../instance";
import { createBusFlow, minutes } from "../search/bus-flow";
import { tasksInto, tasksOutOf } from "../search/links";
import { createDrivableTest } from "../search/reach";
import { describeTask, list } from "./wording";

/** Why the buses alone have no schedule, where trips compete for too few links. */
export function explainStranded(instance: Instance, names: Names): string | undefined {
  const isDrivable = createDrivableTest(instance);
  const needingLinks = [...tasksInto(instance), ...tasksOutOf(instance)].filter(
    (task) => !isDrivable(task, task),
  );
  if (needingLinks.length === 0) return undefined;
  const schedule = createBusFlow(instance).prove(0, minutes);
  const made = new Set(schedule?.moves.flat() ?? needingLinks);
  const stranded = needingLinks.filter((task) => !made.has(task));
  if (stranded.length === 0) return undefined;
  return (
    "some trips have no way from or to the depot that a duty could drive, and too few " +
    "links between them all: the fullest bus schedule lacks " +
    list(stranded, (task) => describeTask(instance, names, task))
  );
}
