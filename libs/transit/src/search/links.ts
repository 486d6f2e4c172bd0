import { type Instance, SLACK } from "../instance";
import { inTimeOrder } from "./sorted";

/** By trip, the task that moves a bus into it. */
export function tasksInto({ firstTask }: Instance): Int32Array {
  return firstTask.subarray(0, -1);
}

/** By trip, the task that moves a bus out of it. */
export function tasksOutOf({ firstTask }: Instance): Int32Array {
  return firstTask.subarray(1).map((task) => task - 1);
}

/** The tasks into trips, by when the trips start. */
export function tripStarts(instance: Instance) {
  return inTimeOrder(tasksInto(instance), (task) => instance.toTime[task]);
}

/** Whether a bus has the time to get from one trip to another, given by their tasks. */
export function canLink(instance: Instance, outOf: number, into: number): boolean {
  const { drive, placeCount, fromPlace, toPlace, fromTime, toTime } = instance;
  const deadhead = drive[fromPlace[outOf] * placeCount + toPlace[into]];
  return fromTime[outOf] + deadhead <= toTime[into] + SLACK;
}
