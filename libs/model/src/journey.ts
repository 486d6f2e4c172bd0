import { createLinks, type Link } from "./check/links";
import { ColgenError } from "./error";
import { quote } from "./parse/wording";
import type { Route } from "./routing-plan";
import type { Customer, Depot, RoutingProblem, Vehicle } from "./routing-problem";

export interface Visit {
  customer: Customer;
  /** From the place before. */
  distance: number;
  arrive: number;
  /** When service starts. */
  start: number;
  leave: number;
  /** The demand served so far, this stop included. */
  load: number;
}

/** A route with everything that its driver needs to know. */
export interface Journey {
  /** From 1, in the result's order. */
  number: number;
  vehicle: Vehicle;
  depot: Depot;
  /** Just in time for the first service. */
  leave: number;
  back: number;
  visits: Visit[];
  /** Of the last leg. */
  distanceHome: number;
  distance: number;
  load: number;
  cost: number;
}

/** For tables and maps of routes that the checker has timed. */
export function traceJourneys(
  problem: RoutingProblem,
  routes: readonly Route[],
): Journey[] {
  const { depots, customers, vehicles } = problem;
  const links = createLinks(problem);
  const positions = new Map(customers.map(({ id }, index) => [id, index]));

  return routes.map(({ vehicle: type, cost, stops }, index) => {
    const misfit = (what: string): never => {
      const message = `route ${index + 1} is not of this problem, which has no ${what}`;
      throw new ColgenError("invalid-input", message);
    };
    const vehicle =
      vehicles.find(({ id }) => id === type) ?? misfit(`vehicle ${quote(type)}`);
    const home = Math.max(
      0,
      depots.findIndex(({ id }) => id === vehicle.depot),
    );
    let here = home;
    const driveTo = (place: number, id: string): Link => {
      const link = links(here, place) ?? misfit(`such link to ${quote(id)}`);
      here = place;
      return link;
    };

    const visits: Visit[] = [];
    let departure = 0;
    for (const { id, start, load } of stops) {
      const position = positions.get(id) ?? misfit(`customer ${quote(id)}`);
      const customer = customers[position];
      const { distance, duration } = driveTo(depots.length + position, id);
      if (visits.length === 0) departure = Math.max(0, start - duration);
      const arrive = Math.min(start, (visits.at(-1)?.leave ?? departure) + duration);
      const leave = start + (customer.service ?? 0);
      visits.push({ customer, distance, arrive, start, leave, load });
    }
    const last = driveTo(home, depots[home].id);
    return {
      number: index + 1,
      vehicle,
      depot: depots[home],
      leave: departure,
      back: (visits.at(-1)?.leave ?? departure) + last.duration,
      visits,
      distanceHome: last.distance,
      distance: visits.reduce((sum, { distance }) => sum + distance, last.distance),
      load: visits.at(-1)?.load ?? 0,
      cost,
    };
  });
}

/** Every place has `lat` and `lon`. Such a problem's times are minutes after midnight. */
export function isGeographic({ depots, customers }: RoutingProblem): boolean {
  return [...depots, ...customers].every(({ lat }) => lat !== undefined);
}
