import type { RoutingProblem } from "@colgen/model";
import { compileInstance } from "@colgen/routing";
import { sum } from "../statistics";

// PyVRP weighs a unit of lateness or overload against one of cost, within fixed limits, so
// the three are given like scales.
const COST_UNITS = 1000;
const TIME_UNITS = 100;
const CAPACITY_UNITS = 10_000;
/** Keeps a product such as 100 × 0.07 from being rounded up past its true value. */
const NOISE = 1e-6;
const SPARE_VEHICLES = 5;

type Window = [open: number, close: number];

/** A day in the whole numbers that the peers read. Place 0 is the depot. */
export interface WholeDay {
  costs: number[][];
  durations: number[][];
  stops: { demand: number; service: number; window: Window }[];
  hours: Window;
  capacity: number;
  fixedCost: number;
  /** No longer than `hours`. */
  maxDuration: number;
  /** Stands for an unlimited fleet. */
  vehicles: number;
}

/** Times and loads are rounded against the plan, so that what fits here fits the day. */
export function toWholeDay(problem: RoutingProblem): WholeDay {
  refuseOtherRules(problem);
  const { size, distance, duration } = compileInstance(problem);
  const [depot] = problem.depots;
  const [vehicle] = problem.vehicles;
  const { fixedCost = 0, costPerDistance = 1, maxDuration = Infinity } = vehicle;
  const matrix = (values: Float64Array, round: (value: number) => number) =>
    Array.from({ length: size }, (_, from) =>
      Array.from({ length: size }, (_, to) =>
        from === to ? 0 : round(values[from * size + to]),
      ),
    );

  const load = sum(problem.customers.map(({ demand = 0 }) => demand));
  const capacity = vehicle.capacity ?? Math.ceil(Math.max(1, load));
  const loadUnits = Math.ceil(CAPACITY_UNITS / capacity);
  const open = Math.max(depot.open ?? 0, vehicle.open ?? 0);
  const close = Math.min(depot.close ?? Infinity, vehicle.close ?? Infinity);
  const hours: Window = [up(TIME_UNITS * open), down(TIME_UNITS * close)];
  const day = {
    costs: matrix(distance, (km) => Math.round(COST_UNITS * costPerDistance * km)),
    durations: matrix(duration, (minutes) => up(TIME_UNITS * minutes)),
    stops: problem.customers.map((stop): WholeDay["stops"][number] => ({
      demand: up(loadUnits * (stop.demand ?? 0)),
      service: up(TIME_UNITS * (stop.service ?? 0)),
      window: [
        up(TIME_UNITS * (stop.open ?? 0)),
        down(TIME_UNITS * (stop.close ?? close)),
      ],
    })),
    hours,
    capacity: down(loadUnits * capacity),
    fixedCost: Math.round(COST_UNITS * fixedCost),
    maxDuration: Math.min(down(TIME_UNITS * maxDuration), hours[1] - hours[0]),
  };
  return { ...day, vehicles: ampleFleet(day) };
}

const up = (value: number) => Math.max(0, Math.ceil(value - NOISE));
const down = (value: number) => Math.floor(value + NOISE);

/** Both peers slow down with each idle vehicle, so they do not get one for every stop. */
function ampleFleet({
  stops,
  capacity,
  maxDuration,
}: Omit<WholeDay, "vehicles">): number {
  const byLoad = sum(stops.map(({ demand }) => demand)) / capacity;
  const byService = sum(stops.map(({ service }) => service)) / maxDuration;
  const ample = Math.ceil(2 * Math.max(byLoad, byService)) + SPARE_VEHICLES;
  return Math.min(ample, stops.length);
}

function refuseOtherRules(problem: RoutingProblem): void {
  const { depots, vehicles, customers, distances = [], durations = [] } = problem;
  const rules = {
    "several depots or vehicle types": depots.length > 1 || vehicles.length > 1,
    "a limited fleet": (vehicles[0].count ?? problem.maxVehicles) !== undefined,
    "no closing time": (depots[0].close ?? vehicles[0].close) === undefined,
    "optional customers": customers.some(({ penalty }) => penalty !== undefined),
    "missing links": [...distances, ...durations].some((row) => row.includes(null)),
  };
  const rule = Object.entries(rules).find(([, applies]) => applies)?.[0];
  if (rule) throw new Error(`${problem.name}: the peers are given no day with ${rule}`);
}
