export const HORIZONS = ["short", "long"] as const;

export type Horizon = (typeof HORIZONS)[number];

/** The least and the most. */
export type Widths = readonly [number, number];

/** The measures of a generated problem. A day lets a vehicle cross the square and return. */
export interface Scale {
  side: number;
  day: number;
  service: number;
  mostDemand: number;
  capacity: number;
  /** Vehicles of each type. Default: unlimited. */
  fleet?: number;
  widths: Record<"tight" | "wide", Widths>;
}

/** Solomon's R1 and RC1, where a route has about ten stops. */
export const SOLOMON_SCALE: Scale = {
  side: 100,
  day: 300,
  service: 10,
  mostDemand: 30,
  capacity: 160,
  widths: { tight: [20, 40], wide: [80, 160] },
};

/**
 * From Gehring and Homberger's files. A day is `base` + `perSide` × side, which fits R1, R2,
 * RC1 and RC2 at 200 and 400 customers, and C1 and C2 at 200.
 */
const SERIES = {
  short: {
    scattered: { base: 238, perSide: 2.83, service: 10, capacity: 200 },
    clustered: { base: 955, perSide: 2.83, service: 90, capacity: 200 },
    widths: { tight: [10, 60], wide: [60, 120] },
  },
  long: {
    scattered: { base: 950, perSide: 11.3, service: 10, capacity: 1000 },
    clustered: { base: 3202, perSide: 2.83, service: 90, capacity: 700 },
    widths: { tight: [60, 180], wide: [240, 480] },
  },
} as const;

/** The square grows with the customers, and there is a vehicle for every four of them. */
export function hombergerScale(
  customers: number,
  horizon: Horizon,
  isClustered: boolean,
): Scale {
  const series = SERIES[horizon];
  const { base, perSide, ...rest } = series[isClustered ? "clustered" : "scattered"];
  const side = 10 * Math.round(Math.sqrt(Math.max(customers, 50)));
  return {
    ...rest,
    side,
    day: Math.round(base + perSide * side),
    mostDemand: 34,
    fleet: Math.max(25, Math.ceil(customers / 4)),
    widths: series.widths,
  };
}
