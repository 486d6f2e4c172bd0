import { LIMITS } from "../limits";
import {
  ROUNDINGS,
  type Customer,
  type Place,
  type RoutingProblem,
  type Vehicle,
} from "../routing-problem";
import { readProblemDocument } from "./document";
import { checkUniqueIds, unknownId } from "./ids";
import { readMatrix } from "./matrix";
import { POSITION } from "./position";
import { lengthOf, readList, readRecord, type Fields } from "./records";
import {
  orClock,
  readAmount,
  readChoice,
  readCount,
  readId,
  readLimit,
  readSpeed,
  readText,
  readVersion,
} from "./scalars";
import { Site } from "./site";
import { checkTravelSource } from "./travel-source";

const DEFAULT_VEHICLE_ID = "vehicle";

const HOURS = { open: orClock(readAmount), close: orClock(readLimit) };

const PLACE: Fields<Place> = {
  id: readId,
  ...POSITION,
  ...HOURS,
};

const CUSTOMER: Fields<Customer> = {
  ...PLACE,
  demand: readAmount,
  service: orClock(readAmount),
  penalty: readAmount,
};

const VEHICLE: Fields<Vehicle> = {
  id: readId,
  depot: readId,
  count: readCount,
  capacity: readLimit,
  fixedCost: readAmount,
  costPerDistance: readAmount,
  ...HOURS,
  maxDuration: orClock(readLimit),
};

/**
 * Validates a problem and returns it in the model's form: ids are strings, times are
 * numbers, and there is a vehicle type. Matrices are shared with `value`, not copied.
 * `source` names the file in messages.
 */
export function parseRoutingProblem(given: unknown, source?: string): RoutingProblem {
  const site = Site.root(source);
  const value = readProblemDocument(given, '"depots" and "customers"', site);

  const size = lengthOf(value.depots) + lengthOf(value.customers);
  const read = readRecord(problemFields(size), ["depots", "customers"]);
  const vehicles = value.vehicles ?? [{ id: DEFAULT_VEHICLE_ID }];
  const problem = read({ ...value, vehicles }, site);

  if (problem.depots.length === 0) throw site.field("depots").error("needs a depot");
  if (problem.vehicles.length === 0) {
    throw site
      .field("vehicles")
      .error("is empty; list a vehicle type, or leave it out for an unlimited fleet");
  }
  checkEntries(problem, ["depots", "customers"], site);
  checkEntries(problem, ["vehicles"], site);
  checkHomeDepots(problem, site);
  checkTravelSource(problem, site);
  return problem;
}

function problemFields(size: number): Fields<RoutingProblem> {
  const matrix = readMatrix(size, "depot and then each customer");
  return {
    version: readVersion,
    name: readText,
    rounding: readChoice(ROUNDINGS),
    speed: readSpeed,
    maxVehicles: readCount,
    depots: readList(readRecord(PLACE, ["id"]), LIMITS.depots),
    vehicles: readList(readRecord(VEHICLE, ["id"]), LIMITS.vehicleTypes),
    customers: readList(readRecord(CUSTOMER, ["id"]), LIMITS.customers),
    distances: matrix,
    durations: matrix,
  };
}

/** Ids are unique across the given lists, and nothing closes before it opens. */
function checkEntries(
  problem: RoutingProblem,
  lists: ("depots" | "customers" | "vehicles")[],
  site: Site,
): void {
  checkUniqueIds(problem, lists, site);
  for (const list of lists) {
    problem[list].forEach(({ id, open = 0, close = Infinity }, index) => {
      if (open <= close) return;
      throw site
        .field(list)
        .item(index, id)
        .error(`"open" (${open}) is after "close" (${close})`);
    });
  }
}

function checkHomeDepots({ depots, vehicles }: RoutingProblem, site: Site): void {
  const known = new Set(depots.map(({ id }) => id));
  vehicles.forEach(({ id, depot }, index) => {
    if (depot === undefined || known.has(depot)) return;
    throw site
      .field("vehicles")
      .item(index, id)
      .field("depot")
      .error(unknownId("depot", depot, known));
  });
}
