import { formatClock, listFirst, quote } from "@colgen/model";
import { entersTrip, type Instance, leavesTrip, type Names } from "../instance";

const MOST_NAMED = 3;

export function list<T>(items: readonly T[], name: (item: T) => string): string {
  return listFirst(items, MOST_NAMED, "; ", name);
}

export function describeTask(instance: Instance, names: Names, task: number): string {
  const { fromPlace, toPlace, fromTime, toTime } = instance;
  const trip = `trip ${quote(names.trips[instance.trip[task]])}`;
  const from = () =>
    `${quote(names.places[fromPlace[task]])} at ${formatClock(fromTime[task])}`;
  const to = () =>
    `${quote(names.places[toPlace[task]])} at ${formatClock(toTime[task])}`;
  if (entersTrip(instance, task))
    return `a pull-out or link to ${trip}, which leaves ${to()}`;
  if (leavesTrip(instance, task))
    return `a pull-in or link from ${trip}, which reaches ${from()}`;
  const minutes = Number((toTime[task] - fromTime[task]).toFixed(2));
  return `the ${minutes} minutes of ${trip} from ${from()} to ${to()}`;
}
