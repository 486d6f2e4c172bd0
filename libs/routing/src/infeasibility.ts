import { listFirst, quote, type RoutingProblem } from "@colgen/model";
import { canServe, findReach, type Reach } from "./formulation/reach";
import type { Instance, VehicleType } from "./instance";

/** The ids of an instance's customers and vehicle types. */
export interface Names {
  readonly customers: readonly string[];
  readonly vehicles: readonly string[];
}

export function namesOf({ customers, vehicles }: RoutingProblem): Names {
  return {
    customers: customers.map(({ id }) => id),
    vehicles: vehicles.map(({ id }) => id),
  };
}

const MOST_NAMED = 5;

/** Drops the rounding tolerance that limits carry. */
const show = (value: number) =>
  `${Number(value.toPrecision(9)) + 0}`.replace(/^1e-10$/, "0");

function requiredPlaces({ penalty, depotCount }: Instance): number[] {
  return [...penalty.keys()].filter(
    (place) => place >= depotCount && penalty[place] === Infinity,
  );
}

/** Why there is no plan, where that shows without a search. */
export function findPlainObstacle(
  instance: Instance,
  reaches: readonly Reach[],
  names: Names,
): string | undefined {
  const { fleet, maxVehicles, depotCount, demand } = instance;
  const required = requiredPlaces(instance);
  if (
    required.length > 0 &&
    (maxVehicles === 0 || fleet.every(({ count }) => count === 0))
  ) {
    return `the fleet is too small: ${describeFleet(instance, names)}`;
  }
  const unserved = required.filter(
    (place) =>
      !fleet.some((type, index) => type.count > 0 && canServe(reaches[index], place)),
  );
  if (unserved.length > 0) {
    const reasons = unserved.map((place, index) => {
      const why = index < MOST_NAMED ? whyUnserved(instance, reaches, place) : "";
      return `customer ${quote(names.customers[place - depotCount])} ${why}`;
    });
    return listFirst(reasons, MOST_NAMED, "; ");
  }

  const total = required.reduce((sum, place) => sum + demand[place], 0);
  let [room, left] = [0, maxVehicles];
  for (const { capacity, count } of fleet.toSorted(
    (a, b) => b.capacity - a.capacity || 0,
  )) {
    const used = Math.min(count, left, required.length);
    if (used > 0) room += used * capacity;
    left -= used;
  }
  if (total <= room * (1 + 1e-12)) return undefined;
  return (
    `the fleet is too small: ${describeFleet(instance, names)} can carry ${show(room)}, ` +
    `and the customers need ${show(total)}`
  );
}

function whyUnserved(
  instance: Instance,
  reaches: readonly Reach[],
  place: number,
): string {
  const { demand, close } = instance;
  const types = instance.fleet.filter(({ count }) => count > 0);
  const carriers = types.filter(({ capacity }) => capacity >= demand[place]);
  if (carriers.length === 0) {
    const largest = Math.max(...types.map(({ capacity }) => capacity));
    return `needs ${show(demand[place])}, and no vehicle can carry more than ${show(largest)}`;
  }
  const timeless = { ...instance, close: close.map(() => Infinity) };
  const linked = (type: VehicleType) =>
    canServe(
      findReach(timeless, { ...type, close: Infinity, maxDuration: Infinity }),
      place,
    );
  if (!carriers.some(linked)) {
    return "has no links from and back to the depot of a vehicle that can carry its demand";
  }
  const unhurried = (type: VehicleType) =>
    findReach(instance, { ...type, maxDuration: Infinity });
  if (carriers.some((type) => canServe(unhurried(type), place)))
    return "cannot be served within the maxDuration of any vehicle that can carry its demand";
  if (
    carriers.some(
      (type) => reaches[instance.fleet.indexOf(type)].earliest[place] < Infinity,
    )
  ) {
    return "cannot be served early enough for the vehicle to be back in time";
  }
  return close[place] < Infinity
    ? `closes at ${show(close[place])}, and no vehicle that can carry its demand arrives by then`
    : "lies behind customers that no vehicle reaches in time";
}

/** Words for what a search has proved: that no routes fit together. */
export function explainNoPlan(instance: Instance, names: Names): string {
  const { size, duration, service, open, close, demand, fleet, depotCount } = instance;
  const servesAlone = (place: number) => (type: VehicleType) => {
    const start = Math.max(open[place], type.open + duration[type.depot * size + place]);
    const back = start + service[place] + duration[place * size + type.depot];
    const inTime = start <= close[place] && back <= type.close && back < Infinity;
    const busy = back - start + duration[type.depot * size + place];
    return (
      type.count > 0 &&
      demand[place] <= type.capacity &&
      inTime &&
      busy <= type.maxDuration
    );
  };
  const dependent = requiredPlaces(instance)
    .filter((place) => !fleet.some(servesAlone(place)))
    .map((place) => quote(names.customers[place - depotCount]));
  const vehicles = describeFleet(instance, names);
  return dependent.length === 0
    ? `the fleet is too small: ${vehicles} cannot serve every required customer`
    : `no routes of ${vehicles} serve every required customer once; ` +
        `${listFirst(dependent, MOST_NAMED, ", ")} can be served only by way of other customers`;
}

function describeFleet({ fleet, maxVehicles }: Instance, names: Names): string {
  const types = fleet.map(
    ({ count }, index) =>
      `${count < Infinity ? `${count} ×` : "any number of"} ${quote(names.vehicles[index])}`,
  );
  return (
    listFirst(types, MOST_NAMED, ", ") +
    (maxVehicles < Infinity ? ` (at most ${maxVehicles} in all)` : "")
  );
}
