import {
  type Activity,
  createItineraries,
  type Duty,
  formatMinute,
  type TransitProblem,
  type TransitResult,
} from "@colgen/model";
import { createAxis, type Axis } from "../drawing/axis";
import type { BarKind } from "../drawing/gantt";

/** An activity, as both its driver's and its bus's charts show it. */
export interface Task extends Activity {
  duty: number;
  spot: string;
  bar: BarKind;
  what: string;
  /** The names of its two places. */
  ends: [string, string];
}

export interface Row {
  number: number;
  key: string;
  /** The keys of a bus's duties, or of a duty's buses. */
  also: string[];
  tasks: Task[];
  start: number;
  end: number;
}

export interface Roster {
  buses: Row[];
  duties: (Row & Duty)[];
  time: Axis;
}

export const busKey = (bus: number) => `bus-${bus}`;
export const dutyKey = (duty: number) => `duty-${duty}`;

/** Every move has one driver, so the duties' moves make up the buses' days too. */
export function createRoster(
  problem: TransitProblem,
  schedule: Pick<TransitResult, "blocks" | "duties">,
): Roster {
  const itineraries = createItineraries(problem, schedule.blocks);
  const names = new Map(problem.places.map(({ id, name }) => [id, name || id]));
  const nameOf = ({ place }: Activity["from"]) => names.get(place) ?? place;
  const byBus = new Map<number, Task[]>();

  const duties = schedule.duties.map((duty, index) => {
    const number = index + 1;
    const tasks = itineraries.ofDuty(duty).map((activity, step): Task => ({
      ...activity,
      ...classify(activity),
      duty: number,
      spot: `a${number}-${step}`,
      ends: [nameOf(activity.from), nameOf(activity.to)],
    }));
    for (const task of tasks) {
      if (task.bus === undefined) continue;
      if (!byBus.has(task.bus)) byBus.set(task.bus, []);
      byBus.get(task.bus)?.push(task);
    }
    const also = [...new Set(tasks.flatMap(({ bus }) => bus ?? []))].map(busKey);
    return { ...duty, number, key: dutyKey(number), also, tasks };
  });

  const buses = [...byBus].map(([number, tasks]) => {
    tasks.sort((a, b) => a.from.time - b.from.time || a.to.time - b.to.time);
    const also = [...new Set(tasks.map(({ duty }) => duty))].map(dutyKey);
    const [start, end] = [tasks[0].from.time, tasks[tasks.length - 1].to.time];
    return { number, key: busKey(number), also, tasks, start, end };
  });
  const times = duties.flatMap(({ start, end }) => [start, end]);
  return {
    buses: buses.sort((a, b) => a.number - b.number),
    duties,
    time: createAxis(times, formatMinute, { steps: 11, isClock: true }),
  };
}

function classify({ kind, trip, line, from, to }: Activity): Pick<Task, "bar" | "what"> {
  switch (kind) {
    case "trip":
      return { bar: "trip", what: `Trip ${trip}${line ? `, line ${line}` : ""}` };
    case "link":
      return from.place === to.place
        ? { bar: "wait", what: "Wait" }
        : { bar: "empty", what: "Deadhead and wait" };
    case "pull-out":
      return { bar: "empty", what: "Pull-out" };
    case "pull-in":
      return { bar: "empty", what: "Pull-in" };
    case "walk":
      return { bar: "walk", what: "Walk" };
    case "break":
      return { bar: "break", what: "Break" };
  }
}
