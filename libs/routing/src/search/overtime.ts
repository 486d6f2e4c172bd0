import type { VehicleType } from "../instance";
import type { Plan } from "./plan";
import { WORK_PER_STOP } from "./work";

/**
 * How far routes run over `maxDuration`. A route lasts as long as it is busy, or from its
 * latest departure to its earliest return, whichever is longer.
 */
export function createOvertime(plan: Plan) {
  const { next, previous, legDuration, size, before, after } = plan;
  const { open, close, service, fleet } = plan.instance;

  /** Brings the route's `before` and `after` up to date. */
  function measure(route: number): number {
    const type = fleet[plan.vehicle[route]];
    if (type.maxDuration === Infinity) return 0;
    const head = size + route;
    let [busy, early, late] = [0, type.open, Infinity];
    for (let node = head; ;) {
      before.busy[node] = busy;
      before.early[node] = early;
      before.late[node] = late;
      busy += legDuration[node];
      early += legDuration[node];
      node = next[node];
      if (node === head) break;
      late = Math.min(late, close[node] - busy);
      busy += service[node];
      early = Math.max(early, open[node]) + service[node];
    }
    const overtime = excess(type, busy, early, Math.min(late, type.close - busy));

    [busy, early, late] = [0, -Infinity, type.close];
    for (let node = head; ;) {
      after.busy[node] = busy;
      after.early[node] = early;
      after.late[node] = late;
      node = previous[node];
      if (node === head) break;
      const step = service[node] + legDuration[node];
      busy += step;
      early = Math.max(early, open[node] + busy);
      late = Math.min(close[node], late - step);
    }
    plan.work += 2 * WORK_PER_STOP * plan.stopCount[route];
    return overtime;
  }

  /** With the customer after `from`, by legs that take `into` and `out`. */
  function ifInserted(
    route: number,
    from: number,
    customer: number,
    into: number,
    out: number,
  ): number {
    const type = fleet[plan.vehicle[route]];
    if (type.maxDuration === Infinity) return 0;
    const to = next[from];
    const there = before.busy[from] + into;
    const onward = service[customer] + out;
    const start = Math.max(before.early[from] + into, open[customer]);
    return excess(
      type,
      there + onward + after.busy[to],
      Math.max(start + onward + after.busy[to], after.early[to]),
      Math.min(
        before.late[from],
        close[customer] - there,
        after.late[to] - there - onward,
      ),
    );
  }

  return { measure, ifInserted };
}

function excess(
  { maxDuration }: VehicleType,
  busy: number,
  earliestReturn: number,
  latestDeparture: number,
): number {
  return Math.max(0, Math.max(busy, earliestReturn - latestDeparture) - maxDuration);
}
