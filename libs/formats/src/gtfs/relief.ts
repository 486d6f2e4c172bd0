import type { DutyType } from "@colgen/model";
import type { Call } from "./calls";
import type { Rules } from "./rules";
import type { Run } from "./runs";
import { findStation, type Station } from "./stations";
import { usualDutyTypes } from "./usual-rules";
import { count } from "./wording";

export interface ReliefPoint {
  station: Station;
  minute: number;
}

/** Each run's relief points: its ends, and as few stops between as will do. */
export function chooseReliefPoints(
  runs: Run[],
  stations: Map<string, Station>,
  { file, reliefStops, dutyTypes = usualDutyTypes() }: Rules,
) {
  const named = new Set(
    reliefStops?.map((id) => findStation(stations, id, `${file}: reliefStops`)),
  );
  const longest = Math.max(...dutyTypes.map(longestPiece));
  const points = runs.map(({ calls }) => {
    const all = toMinutes(calls);
    const isEnd = (at: number) => at === 0 || at === all.length - 1;
    return reliefStops
      ? distinct(all.filter(({ station }, at) => isEnd(at) || named.has(station)))
      : divide(distinct(all), longest);
  });

  const divided = points.filter(({ length }) => length > 2).length;
  const trips = count(divided, "trip");
  const between = reliefStops
    ? `, and at the given stops on ${trips}`
    : ` and on the way on ${trips} of over ${longest} minutes`;
  const where = `at the ends of trips${reliefStops || divided > 0 ? between : " only"}`;
  return {
    points,
    assumption: `Relief: drivers change ${where}. Change with "reliefStops" in --rules.`,
  };
}

function longestPiece({ maxPiece, maxWork, maxDuration }: DutyType): number {
  return Math.min(...[maxPiece, maxWork, maxDuration].map((limit) => limit ?? Infinity));
}

/** The ends are rounded outwards, so that trips which overlap by seconds still overlap. */
function toMinutes(calls: Call[]): ReliefPoint[] {
  const start = Math.floor(calls[0].time / 60);
  return calls.map(({ station, time }, at) => {
    if (at === 0) return { station, minute: start };
    if (at < calls.length - 1) return { station, minute: Math.round(time / 60) };
    return { station, minute: Math.max(Math.ceil(time / 60), start + 1) };
  });
}

/** Of the points in one minute, only one: the others would add segments of no length. */
function distinct(points: ReliefPoint[]): ReliefPoint[] {
  const last = points[points.length - 1];
  const earlier = points.filter(
    ({ minute }, at) => minute < last.minute && minute !== points[at - 1]?.minute,
  );
  return [...earlier, last];
}

/** Into nearly equal segments, each of at most `longest` minutes where the stops allow. */
function divide(points: ReliefPoint[], longest: number): ReliefPoint[] {
  const last = points[points.length - 1];
  const kept = [points[0]];
  for (let at = 0; last.minute - points[at].minute > longest;) {
    const from = points[at].minute;
    const ideal = from + (last.minute - from) / Math.ceil((last.minute - from) / longest);
    const isBetter = ({ minute }: ReliefPoint) =>
      minute - from <= longest &&
      Math.abs(minute - ideal) <= Math.abs(points[at].minute - ideal);
    if (points[++at] === last) break;
    while (isBetter(points[at + 1])) at++;
    kept.push(points[at]);
  }
  return [...kept, last];
}
