import type { Move, TransitPlan, TransitProblem } from "@colgen/model";
import { entersTrip, type Instance, leavesTrip, type Shift } from "./instance";

/** The plan in the user's ids, with its duties in order of their first moves. */
export function planOf(
  problem: TransitProblem,
  instance: Instance,
  shifts: readonly Shift[],
): TransitPlan {
  const { trip, firstTask, fromTime } = instance;
  const id = (task: number) => problem.trips[trip[task]].id;
  const movesOf = (tasks: readonly number[]) =>
    tasks.flatMap((task, at): Move[] => {
      if (entersTrip(instance, task)) {
        return at === 0
          ? [{ kind: "pull-out", to: id(task) }]
          : [{ kind: "link", from: id(tasks[at - 1]), to: id(task) }];
      }
      if (leavesTrip(instance, task))
        return at === tasks.length - 1 ? [{ kind: "pull-in", from: id(task) }] : [];
      return [
        { kind: "segment", trip: id(task), index: task - firstTask[trip[task]] - 1 },
      ];
    });
  const duties = shifts
    .toSorted((a, b) => fromTime[a.pieces[0][0]] - fromTime[b.pieces[0][0]])
    .map(({ type, pieces }) => ({
      type: problem.dutyTypes[type].id,
      pieces: pieces.map((tasks) => ({ moves: movesOf(tasks) })),
    }));
  return { duties };
}

/** For a plan that the checker has passed. */
export function shiftsOf(
  problem: TransitProblem,
  { firstTask }: Instance,
  plan: TransitPlan,
): Shift[] {
  const numbers = new Map(problem.trips.map(({ id }, trip) => [id, trip]));
  const into = (id: string) => firstTask[numbers.get(id) as number];
  const outOf = (id: string) => firstTask[(numbers.get(id) as number) + 1] - 1;
  const tasksOf = (move: Move) => {
    if (move.kind === "pull-out") return [into(move.to)];
    if (move.kind === "pull-in") return [outOf(move.from)];
    if (move.kind === "link") return [outOf(move.from), into(move.to)];
    return [into(move.trip) + 1 + move.index];
  };
  return plan.duties.map(({ type, pieces }) => ({
    type: problem.dutyTypes.findIndex(({ id }) => id === type),
    pieces: pieces.map(({ moves }) => moves.flatMap(tasksOf)),
  }));
}
