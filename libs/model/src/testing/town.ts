import type { Move, PlannedDuty } from "../transit-plan";
import type { TransitProblem, Trip } from "../transit-problem";

/** Fifty minutes by way of M, from A to B or back. */
export function trip(id: string, from: "A" | "B", start: number): Trip {
  const places = from === "A" ? ["A", "M", "B"] : ["B", "M", "A"];
  return { id, stops: places.map((place, at) => ({ place, time: start + 25 * at })) };
}

/** Small enough to check by hand. */
export const TOWN: TransitProblem = {
  places: [{ id: "garage" }, { id: "A" }, { id: "M" }, { id: "B" }],
  depot: "garage",
  drive: [
    [0, 10, 15, 20],
    [10, 0, 12, 25],
    [15, 12, 0, 13],
    [20, 25, 13, 0],
  ],
  walk: [
    [0, 15, 20, 30],
    [15, 0, 20, 40],
    [20, 20, 0, 20],
    [30, 40, 20, 0],
  ],
  trips: [trip("t1", "A", 360), trip("t2", "B", 480)],
  dutyTypes: [{ id: "any", fixedCost: 1000 }],
  busCost: 5000,
};

export const pullOut = (to: string): Move => ({ kind: "pull-out", to });
export const pullIn = (from: string): Move => ({ kind: "pull-in", from });
export const link = (from: string, to: string): Move => ({ kind: "link", from, to });
export const segment = (trip: string, index: number): Move => ({
  kind: "segment",
  trip,
  index,
});
export const whole = (trip: string) => [segment(trip, 0), segment(trip, 1)];
export const alone = (trip: string) => [pullOut(trip), ...whole(trip), pullIn(trip)];

export function duty(...pieces: Move[][]): PlannedDuty {
  return { type: "any", pieces: pieces.map((moves) => ({ moves })) };
}
