import type { TransitProblem } from "@colgen/model";

/** Trips of 50 minutes that leave each end of one line in turn, every 20 minutes. */
export function shuttle(trips: number): TransitProblem {
  const rules = { minPiece: 15, maxPiece: 300, fixedCost: 50_000 };
  return {
    places: [
      { id: "garage", x: 0, y: 0 },
      { id: "A", x: 10, y: 0 },
      { id: "B", x: -20, y: 0 },
    ],
    depot: "garage",
    trips: Array.from({ length: trips }, (_, at) => ({
      id: `t${at + 1}`,
      stops: [
        { place: "AB"[at % 2], time: 360 + 20 * at },
        { place: "BA"[at % 2], time: 410 + 20 * at },
      ],
    })),
    dutyTypes: [
      { id: "straight", ...rules, maxPieces: 1, maxDuration: 360 },
      { id: "split", ...rules, minPieces: 2, maxPieces: 2, minBreak: 15, maxWork: 480 },
    ],
    busCost: 50_000,
  };
}
