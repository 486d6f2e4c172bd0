import { formatClock } from "../clock";
import { LIMITS } from "../limits";
import type { Trip, TripStop } from "../transit-problem";
import { readList, readRecord } from "./records";
import { orClock, readAmount, readId } from "./scalars";
import type { Reader } from "./site";

const readStop = readRecord<TripStop>({ place: readId, time: orClock(readAmount) }, [
  "place",
  "time",
]);

const readFields = readRecord<Trip>(
  { id: readId, line: readId, stops: readList(readStop, LIMITS.stops) },
  ["id", "stops"],
);

export const readTrip: Reader<Trip> = (value, site) => {
  const trip = readFields(value, site);
  const times = trip.stops.map(({ time }) => time);
  const stops = site.field("stops");
  if (times.length < 2) {
    throw stops.error(
      `needs two or more, the trip's start and its end; got ${times.length}`,
    );
  }
  const fall = times.findIndex((time, stop) => stop > 0 && time < times[stop - 1]);
  if (fall > 0) {
    throw stops
      .item(fall)
      .field("time")
      .error(
        `${both(times[fall])} is before the previous stop's ${both(times[fall - 1])}; ` +
          'times after midnight count on, as in "25:10"',
      );
  }
  if (times[0] === times[times.length - 1]) {
    throw site.error(`must end after it starts, but both are at ${both(times[0])}`);
  }
  return trip;
};

/** The file may have had either form. */
function both(time: number): string {
  return `${time} (${formatClock(time)})`;
}
