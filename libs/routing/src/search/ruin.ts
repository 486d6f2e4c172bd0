import type { Editor } from "./editor";
import type { Neighbours } from "./neighbours";
import { NONE } from "./plan";
import type { Random } from "./random";
import { WORK_PER_CANDIDATE } from "./work";

/** Tuned; the SISR paper has 10 for both. */
const MEAN_REMOVED = 11;
const LONGEST_STRING = 9;
/** How often a string spares a run in its middle, as in the paper. */
const SPLIT_RATE = 0.5;
/** The chance that the spared run grows by one more stop. Tuned. */
const SPARED_GROWTH = 0.95;
/** How often the seed's whole route goes, to save a fixed cost or a group. An estimate. */
const WHOLE_ROUTE_RATE = 0.01;

export type Ruin = ReturnType<typeof createRuin>;

/** Adjacent string removal (Christiaens and Vanden Berghe, 2020). */
export function createRuin(
  editor: Editor,
  { nearby, width }: Neighbours,
  random: Random,
) {
  const { plan } = editor;
  const { next, previous, routeOf, stopCount, size } = plan;
  const { depotCount, penalty, fleet, partner } = plan.instance;
  const customers = size - depotCount;
  const hasOptional = penalty.some((price) => price < Infinity);
  const dropsRoutes = hasOptional || fleet.some((type) => type.fixedCost > 0);
  const pending = new Int32Array(size);
  const cuts = new Int32Array(plan.slots);
  /** By route: whether it has lost its string. */
  const ruined = new Uint8Array(plan.slots);
  const ruin = {
    /** The customers to be put back. The plan's `change` holds no penalty for them. */
    pending,
    pendingCount: 0,
    /** For each route that lost a string, the node after which it was cut. */
    cuts,
    cutCount: 0,
    hasOptional,
    removeAround,
    listAllUnserved,
  };

  /** Removes strings near `seed`, and lists up to `leftOut` unserved customers there. */
  function removeAround(seed: number, leftOut: number): void {
    const longest = Math.min(LONGEST_STRING, customers / Math.max(1, plan.routeCount));
    const mostStrings = (4 * MEAN_REMOVED) / (1 + longest) - 1;
    const strings = Math.min(plan.routeCount, 1 + random.below(mostStrings));
    const wholeRoute = dropsRoutes && random.chance(WHOLE_ROUTE_RATE);
    ruin.pendingCount = ruin.cutCount = 0;
    if (leftOut > 0) listUnserved(seed, leftOut);

    let at = -1;
    for (; at < width && ruin.cutCount < strings; at++) {
      const customer = at < 0 ? seed : nearby[seed * width + at];
      const route = routeOf[customer];
      if (route === NONE || ruined[route]) continue;
      ruined[route] = 1;
      const stops = stopCount[route];
      const count = 1 + ((random.unit() * Math.min(stops, longest)) | 0);
      removeString(customer, wholeRoute && at < 0 ? stops : count);
      editor.settle(route);
    }
    for (let cut = 0; cut < ruin.cutCount; cut++) ruined[routeOf[cuts[cut]]] = 0;
    plan.work += WORK_PER_CANDIDATE * (at + 1);
  }

  /** Lists every customer that is in no route. */
  function listAllUnserved(): void {
    ruin.pendingCount = ruin.cutCount = 0;
    for (let customer = depotCount; customer < size; customer++) {
      if (routeOf[customer] === NONE) pending[ruin.pendingCount++] = customer;
    }
  }

  function listUnserved(seed: number, most: number): void {
    let at = -1;
    for (; at < width && ruin.pendingCount < most; at++) {
      const customer = at < 0 ? seed : nearby[seed * width + at];
      if (routeOf[customer] !== NONE) continue;
      pending[ruin.pendingCount++] = customer;
      plan.change -= penalty[customer];
    }
    plan.work += WORK_PER_CANDIDATE * (at + 1);
  }

  /** Removes `count` stops from a stretch of the route that holds `customer`. */
  function removeString(customer: number, count: number): void {
    const stops = stopCount[routeOf[customer]];
    let spared = 0;
    if (count > 1 && count < stops && random.chance(SPLIT_RATE)) {
      spared = 1;
      while (count + spared < stops && random.chance(SPARED_GROWTH)) spared++;
    }

    const span = count + spared;
    let ahead = 0;
    for (let node = next[customer]; node < size && ahead < span - 1; node = next[node]) {
      ahead++;
    }
    let behind = 0;
    for (let at = previous[customer]; at < size && behind < span - 1; at = previous[at]) {
      behind++;
    }
    const leastBack = span - 1 - ahead;
    let node = customer;
    for (let back = leastBack + random.below(behind - leastBack + 1); back > 0; back--) {
      node = previous[node];
    }

    const first = ruin.pendingCount;
    cuts[ruin.cutCount++] = previous[node];
    const sparedFrom = spared > 0 ? 1 + random.below(count - 1) : count;
    for (let at = 0; at < span; at++) {
      const following = next[node];
      if (at < sparedFrom || at >= sparedFrom + spared) {
        editor.remove(node);
        pending[ruin.pendingCount++] = node;
      }
      node = following;
    }
    if (partner) removePartners(partner, first);
    plan.work += WORK_PER_CANDIDATE * span;
  }

  function removePartners(partnerOf: Int32Array, first: number): void {
    for (let at = first, end = ruin.pendingCount; at < end; at++) {
      const mate = partnerOf[pending[at]];
      if (mate < 0 || routeOf[mate] === NONE) continue;
      if (cuts[ruin.cutCount - 1] === mate) cuts[ruin.cutCount - 1] = previous[mate];
      editor.remove(mate);
      pending[ruin.pendingCount++] = mate;
    }
  }

  return ruin;
}
