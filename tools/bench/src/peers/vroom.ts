import type { DayPeer } from "./day-peer";
import type { WholeDay } from "./whole-day";

/** On days of the service trade, VROOM planned better with three than with two or six. */
const SHIFTS = 3;
/** Each shift has this share of the fleet, since some hours need more than others. */
const FLEET_SHARE = 0.5;

interface Output {
  routes: { steps: { type: string; id: number }[] }[];
}

export const VROOM: DayPeer = {
  name: "VROOM",
  input: (day) => ({
    vehicles: shiftsOf(day).map((shift, id) => ({
      id,
      start_index: 0,
      end_index: 0,
      capacity: [day.capacity],
      time_window: shift,
      costs: { fixed: day.fixedCost },
    })),
    jobs: day.stops.map(({ demand, service, window }, id) => ({
      id,
      location_index: 1 + id,
      delivery: [demand],
      service,
      time_windows: [window],
    })),
    matrices: { car: { durations: day.durations, costs: day.costs } },
  }),
  args: (inputFile, limit) => [
    "-i",
    inputFile,
    "-t",
    "1",
    "-x",
    "5",
    "-l",
    String(limit),
  ],
  routes: (stdout) =>
    (JSON.parse(stdout) as Output).routes.map(({ steps }) =>
      steps.filter(({ type }) => type === "job").map(({ id }) => id),
    ),
};

/**
 * Each vehicle's hours. VROOM cannot limit a route's duration, so it gets fixed shifts of
 * that length, spread evenly over the day. Where no stop has a window, one loses nothing.
 */
export function shiftsOf({ hours, maxDuration, stops, vehicles }: WholeDay): number[][] {
  const [open, close] = hours;
  const slack = close - open - maxDuration;
  const hasWindows = stops.some(({ window }) => window[0] > open || window[1] < close);
  const shift = (delay: number) => [open + delay, open + delay + maxDuration];
  if (slack === 0 || !hasWindows) return Array.from({ length: vehicles }, () => shift(0));
  return Array.from({ length: SHIFTS * Math.ceil(FLEET_SHARE * vehicles) }, (_, index) =>
    shift(Math.floor((slack * (index % SHIFTS)) / (SHIFTS - 1))),
  );
}
