import { quote } from "../parse/wording";
import type { Stop } from "../routing-plan";
import type { Customer, Depot, RoutingProblem, Vehicle } from "../routing-problem";
import type { Link, Links } from "./links";
import { exceeds, tidy } from "./numbers";
import { schedule } from "./schedule";

export interface RouteCheck {
  /** Not tidied, since it is still to be added up. */
  cost: number;
  stops: Stop[];
}

type Report = (fault: string) => void;

/** `visits` are positions in `problem.customers`. `null` where a link is missing. */
export function checkRoute(
  problem: RoutingProblem,
  links: Links,
  vehicle: Vehicle,
  visits: readonly number[],
  report: Report,
): RouteCheck | null {
  const { depots } = problem;
  const home = Math.max(
    0,
    depots.findIndex(({ id }) => id === vehicle.depot),
  );
  const customers = visits.map((visit) => problem.customers[visit]);
  const loads = checkLoads(vehicle, customers, report);

  const path = [home, ...visits.map((visit) => depots.length + visit), home];
  const places = [depots[home], ...customers, depots[home]];
  const legs: Link[] = [];
  for (let leg = 0; leg <= visits.length; leg++) {
    const link = links(path[leg], path[leg + 1]);
    if (link) legs.push(link);
    else report(`no link from ${quote(places[leg].id)} to ${quote(places[leg + 1].id)}`);
  }
  if (legs.length <= visits.length) return null;

  const travel = legs.map(({ duration }) => duration);
  const starts = checkTimes(depots[home], vehicle, customers, travel, report);
  const distance = legs.reduce((sum, leg) => sum + leg.distance, 0);
  return {
    cost: (vehicle.fixedCost ?? 0) + (vehicle.costPerDistance ?? 1) * distance,
    stops: customers.map(({ id }, index) => ({
      id,
      start: tidy(starts[index]),
      load: tidy(loads[index]),
    })),
  };
}

function checkLoads(vehicle: Vehicle, customers: Customer[], report: Report): number[] {
  let load = 0;
  const loads = customers.map(({ demand = 0 }) => (load += demand));
  if (exceeds(load, vehicle.capacity)) {
    report(`load ${tidy(load)} is over the capacity of ${vehicle.capacity}`);
  }
  return loads;
}

function checkTimes(
  depot: Depot,
  vehicle: Vehicle,
  customers: Customer[],
  travel: number[],
  report: Report,
): number[] {
  const departure = Math.max(depot.open ?? 0, vehicle.open ?? 0);
  const { starts, end, spare } = schedule(departure, customers, travel);

  customers.forEach(({ id, close }, index) => {
    if (!exceeds(starts[index], close)) return;
    report(`serves ${quote(id)} at ${tidy(starts[index])}, after it closes at ${close}`);
  });
  const returns = `returns at ${tidy(end)}`;
  if (exceeds(end, depot.close)) {
    report(`${returns}, after depot ${quote(depot.id)} closes at ${depot.close}`);
  }
  if (exceeds(end, vehicle.close)) {
    report(`${returns}, after the vehicle's hours end at ${vehicle.close}`);
  }

  const { maxDuration = Infinity } = vehicle;
  const shortest = end - departure - spare;
  // As clock times, so that the tolerance is that of the windows which decide it.
  if (exceeds(end, departure + spare + maxDuration)) {
    report(`lasts at least ${tidy(shortest)}, over the maxDuration of ${maxDuration}`);
  }
  // The reported times must themselves keep to maxDuration, so leave just late enough.
  const delay = Math.min(spare, end - departure - maxDuration);
  return delay > 0 ? schedule(departure + delay, customers, travel).starts : starts;
}
