import type { RoutingPlan } from "../routing-plan";
import { readPlanDocument } from "./document";
import { isAbsent, isRecord, readList } from "./records";
import { readId } from "./scalars";
import type { Reader } from "./site";

/**
 * Takes who goes where from a result or a bare plan. Other fields, such as costs and
 * times, are dropped: they follow from the routes, and the checker works them out anew.
 */
export const readRoutingPlan: Reader<RoutingPlan> = (given, site) => {
  const value = readPlanDocument(given, "routing", site);
  return { routes: readList(readRoute)(value.routes, site.field("routes")) };
};

const readRoute: Reader<RoutingPlan["routes"][number]> = (value, site) => {
  if (!isRecord(value)) {
    throw site.expected('an object with "vehicle" and "stops"', value);
  }
  if (isAbsent(value.vehicle)) throw site.error('"vehicle" is missing');
  return {
    vehicle: readId(value.vehicle, site.field("vehicle")),
    stops: readList(readStop)(value.stops, site.field("stops")),
  };
};

const readStop: Reader<{ id: string }> = (value, site) => ({
  id: isRecord(value) ? readId(value.id, site.field("id")) : readId(value, site),
});
