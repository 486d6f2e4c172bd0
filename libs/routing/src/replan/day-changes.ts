import type { RoutingProblem } from "@colgen/model";
import type { Instance } from "../instance";

const FIELDS = ["x", "y", "lat", "lon", "open", "close", "service", "penalty"] as const;

/** How today's customers differ from those of the same ids yesterday. */
export interface DayChanges {
  /** By place. A newcomer has today's demand, and has not changed. */
  readonly oldDemand: Float64Array;
  readonly changed: Uint8Array;
  /** Of yesterday's customers. */
  readonly shareGone: number;
}

export function compareDays(
  previous: RoutingProblem,
  problem: RoutingProblem,
  { size, depotCount, demand }: Instance,
): DayChanges {
  const yesterday = new Map(
    previous.customers.map((customer) => [customer.id, customer]),
  );
  const oldDemand = demand.slice();
  const changed = new Uint8Array(size);
  let known = 0;
  problem.customers.forEach((customer, index) => {
    const was = yesterday.get(customer.id);
    if (!was) return;
    const place = depotCount + index;
    known++;
    oldDemand[place] = was.demand ?? 0;
    changed[place] = Number(
      oldDemand[place] !== demand[place] ||
        FIELDS.some((field) => was[field] !== customer[field]),
    );
  });
  return { oldDemand, changed, shareGone: 1 - known / (previous.customers.length || 1) };
}
