/** Trips on one line with a relief point, closer together in two peaks. */
export function line(trips, changes = {}) {
  const rules = { minPiece: 15, maxPiece: 300, fixedCost: 50_000 };
  const leaving = (at) =>
    Math.round(330 + 900 * (at / trips + 0.06 * Math.sin((13 * at) / trips)));
  return {
    places: [
      { id: "garage", x: 0, y: 9 },
      { id: "A", x: 14, y: 0 },
      { id: "M", x: 0, y: 0 },
      { id: "B", x: -20, y: 0 },
    ],
    depot: "garage",
    trips: Array.from({ length: trips }, (_, at) => ({
      id: `t${at + 1}`,
      stops: [0, 24, 53].map((after, stop) => ({
        place: ["AMB", "BMA"][at % 2][stop],
        time: leaving(at) + after,
      })),
    })),
    dutyTypes: [
      { id: "straight", ...rules, maxPieces: 1, maxDuration: 360 },
      {
        id: "split",
        ...rules,
        minPieces: 2,
        maxPieces: 2,
        minBreak: 15,
        maxBreak: 90,
        maxDuration: 600,
        maxWork: 480,
      },
    ],
    busCost: 50_000,
    ...changes,
  };
}
