import type { RoutingProblem, Vehicle } from "@colgen/model";
import type { Instance, VehicleType } from "./instance";
import { computeTravel } from "./travel";

/**
 * Lets 0.1 + 0.2 fit in 0.3. It is a tenth of the checker's tolerance, so that sums
 * taken in another order still pass there.
 */
const TOLERANCE = 1e-10;

function loosen(limit = Infinity): number {
  return limit + TOLERANCE * Math.max(1, Math.abs(limit));
}

/** Flattens a valid problem. */
export function compileInstance(problem: RoutingProblem): Instance {
  const { depots, customers } = problem;
  const size = depots.length + customers.length;
  const { distance, duration } = computeTravel(problem);
  const byPlace = (atDepot: number, values: number[]) =>
    Float64Array.from([...depots.map(() => atDepot), ...values]);
  const places = [...depots, ...customers];
  const fleet = problem.vehicles.map((vehicle) => compileVehicle(problem, vehicle));

  return {
    depotCount: depots.length,
    size,
    distance,
    duration,
    demand: byPlace(
      0,
      customers.map((customer) => customer.demand ?? 0),
    ),
    open: Float64Array.from(places, (place) => place.open ?? 0),
    close: Float64Array.from(places, (place) => loosen(place.close)),
    service: byPlace(
      0,
      customers.map((customer) => customer.service ?? 0),
    ),
    penalty: byPlace(
      Infinity,
      customers.map((customer) => customer.penalty ?? Infinity),
    ),
    fleet,
    maxVehicles: problem.maxVehicles ?? Infinity,
    timed:
      customers.some((customer) => customer.close !== undefined) ||
      fleet.some((type) => Math.min(type.close, type.maxDuration) < Infinity),
    symmetric: !(problem.distances ?? problem.durations) || isSymmetric(distance, size),
  };
}

function compileVehicle(problem: RoutingProblem, vehicle: Vehicle): VehicleType {
  const depot = Math.max(
    0,
    problem.depots.findIndex(({ id }) => id === vehicle.depot),
  );
  const open = Math.max(problem.depots[depot].open ?? 0, vehicle.open ?? 0);
  let close = Math.min(
    problem.depots[depot].close ?? Infinity,
    vehicle.close ?? Infinity,
  );

  let { maxDuration = Infinity } = vehicle;
  // Where nobody is waited for, leaving first is best and the limit is a closing time.
  if (problem.customers.every((customer) => (customer.open ?? 0) <= open))
    close = Math.min(close, open + maxDuration);
  if (open + maxDuration >= close) maxDuration = Infinity;
  return {
    depot,
    count: vehicle.count ?? Infinity,
    capacity: loosen(vehicle.capacity),
    fixedCost: vehicle.fixedCost ?? 0,
    costPerDistance: vehicle.costPerDistance ?? 1,
    open,
    close: loosen(close),
    maxDuration: loosen(maxDuration),
  };
}

function isSymmetric(matrix: Float64Array, size: number): boolean {
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < from; to++) {
      if (matrix[from * size + to] !== matrix[to * size + from]) return false;
    }
  }
  return true;
}
