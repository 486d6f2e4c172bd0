import type { Editor } from "./editor";
import { createInsertion } from "./insertion";
import { insertionOrders } from "./insertion-orders";
import type { Neighbours } from "./neighbours";
import { NONE } from "./plan";
import type { Random } from "./random";
import type { Ruin } from "./ruin";

export type Recreate = ReturnType<typeof createRecreate>;

/** Puts a ruin's pending customers back, greedily, in one of several orders. */
export function createRecreate(
  editor: Editor,
  neighbours: Neighbours,
  ruin: Ruin,
  random: Random,
) {
  const { plan } = editor;
  const { previous, routeOf, stopCount, spare, size } = plan;
  const { penalty, partner } = plan.instance;
  const { pending } = ruin;
  const insert = createInsertion(editor, neighbours, random);
  const orders = insertionOrders(plan.instance);
  /** The most that one insertion has ever saved. Zero with the triangle inequality. */
  const savings = { largest: 0 };

  /**
   * Gives up, and returns false, as soon as the plan's change cannot stay below
   * `threshold`. With `newRoute`, the first customer gets a vehicle of its own.
   */
  function refill(threshold: number, newRoute: boolean): boolean {
    sort();
    const first = newRoute && startRoute() ? 1 : 0;
    for (let at = first; at < ruin.pendingCount; at++) {
      const customer = pending[at];
      if (partner && routeOf[customer] !== NONE) continue;
      const before = plan.change;
      const room = threshold - before + savings.largest * (ruin.pendingCount - at - 1);
      if (room + savings.largest <= 0) return false;
      if (insert(customer, Math.min(room, penalty[customer]), false)) {
        savings.largest = Math.max(savings.largest, before - plan.change);
      } else if (penalty[customer] < room) plan.change += penalty[customer];
      else return false;
    }
    return true;
  }

  /**
   * Lets each optional customer spend the penalties of those still to come, and then
   * drops the ones that do not pay. This finds groups that pay only together.
   */
  function refillOnCredit(thorough: boolean): void {
    sort();
    let credit = 0;
    for (let at = 0; at < ruin.pendingCount; at++) {
      if (penalty[pending[at]] < Infinity) credit += penalty[pending[at]];
    }
    for (let at = 0; at < ruin.pendingCount; at++) {
      const customer = pending[at];
      if (partner && routeOf[customer] !== NONE) continue;
      const own = penalty[customer];
      if (!insert(customer, Math.max(own, credit), thorough)) {
        plan.change += own;
      }
      if (own < Infinity) credit -= own;
    }
    for (let at = 0; at < ruin.pendingCount; at++) dropIfDear(pending[at]);
  }

  function dropIfDear(customer: number): void {
    const own = penalty[customer];
    const route = routeOf[customer];
    if (own === Infinity || route === NONE) return;
    const before = plan.change;
    const after = previous[customer];
    const vehicle = plan.vehicle[route];
    editor.remove(customer);
    editor.settle(route);
    if (plan.change + own < before) plan.change += own;
    else if (stopCount[route] > 0) editor.insert(customer, after);
    else editor.insert(customer, size + editor.openRoute(vehicle));
  }

  function startRoute(): boolean {
    const vehicle = random.below(spare.length);
    if (ruin.pendingCount === 0) return false;
    if (!plan.canOpen(vehicle)) return false;
    editor.insert(pending[0], size + editor.openRoute(vehicle));
    if (partner && partner[pending[0]] >= 0)
      editor.insert(partner[pending[0]], pending[0]);
    return true;
  }

  /** A shuffle and then a stable sort, so that ties fall at random. */
  function sort(): void {
    const keys = orders[random.below(orders.length)];
    for (let at = 1; at < ruin.pendingCount; at++) {
      const other = random.below(at + 1);
      const customer = pending[at];
      pending[at] = pending[other];
      pending[other] = customer;
    }
    for (let sorted = 1; sorted < ruin.pendingCount; sorted++) {
      const customer = pending[sorted];
      let at = sorted;
      for (; at > 0 && keys[pending[at - 1]] > keys[customer]; at--) {
        pending[at] = pending[at - 1];
      }
      pending[at] = customer;
    }
  }

  return { refill, refillOnCredit };
}
