import type { Editor } from "./editor";
import type { Neighbours } from "./neighbours";
import { createOvertime } from "./overtime";
import { NONE } from "./plan";
import type { Random } from "./random";
import {
  CACHE_SIZE_SCALE,
  WORK_PER_CANDIDATE,
  WORK_PER_INSERTION,
  WORK_PER_POSITION,
  WORK_PER_TIMED_POSITION,
} from "./work";

/** The share of positions overlooked, so that greed varies, as in the SISR paper. */
const BLINK_RATE = 0.01;
/** How many neighbours offer the positions beside them. Tuned. */
const NEIGHBOURS_TRIED = 16;
/** How often every position is tried, which finds long legs that pass nearby. Tuned. */
const FULL_SCAN_RATE = 0.03;
/** How often all routes' depot legs are tried even though a position is found. Tuned. */
const DEPOT_SCAN_RATE = 0.2;

const GOLDEN_RATIO_32 = 0x9e3779b1 | 0;

/** Puts one customer where it adds least to the price of the plan. */
export function createInsertion(
  editor: Editor,
  { adjacent, width }: Neighbours,
  random: Random,
) {
  const { plan } = editor;
  const {
    next,
    previous,
    routeOf,
    place,
    legLength,
    legMissing,
    departure,
    warpBefore,
    deadline,
    warpAfter,
    stopCount,
    load,
    capacity,
    rate,
    routes,
    spare,
    touched,
    size,
    timed,
    limited,
    hasMissingLinks,
  } = plan;
  const { distance, duration, demand, open, close, service, fleet, symmetric, partner } =
    plan.instance;
  const timesSymmetric = symmetric && duration === distance;
  const overtime = createOvertime(plan);
  const slowdown = 1 + size / CACHE_SIZE_SCALE;
  /** The legs to try, each named by the node that it leaves. */
  const legs = new Int32Array(2 * (next.length + 1));
  /** By node: the salt of the last insertion that listed its leg. */
  const listedAt = new Int32Array(next.length);
  /** In an object, since a captured variable would box each new price. */
  const best = { price: Infinity, after: NONE };
  let customer = 0;
  /** The customer's partner, which goes in with it, or else the customer itself. */
  let mate = 0;
  let blinkSalt = 0;
  let blinkBelow = 0;

  /**
   * Inserts the customer if that adds less than `limit`, and says whether it did.
   * A `thorough` insertion tries every position.
   */
  function insert(inserted: number, limit: number, thorough: boolean): boolean {
    customer = inserted;
    mate = partner && partner[customer] >= 0 ? partner[customer] : customer;
    best.price = limit;
    best.after = NONE;
    blinkSalt = random.bits();
    blinkBelow = thorough ? 0 : (BLINK_RATE * 0x40000000) | 0;

    if (thorough || random.chance(FULL_SCAN_RATE)) tryLegs(listAllLegs());
    else {
      const near = listNearLegs(customer, mate === customer ? 0 : listNearLegs(mate, 0));
      tryLegs(listDepotLegs(touched, plan.touchedCount, near));
      if (best.after === NONE || random.chance(DEPOT_SCAN_RATE)) {
        tryLegs(listDepotLegs(routes, plan.routeCount, 0));
      }
    }
    const vehicle = tryNewRoutes();
    plan.work += WORK_PER_INSERTION;

    if (vehicle !== NONE) editor.insert(customer, size + editor.openRoute(vehicle));
    else if (best.after !== NONE) editor.insert(customer, best.after);
    else return false;
    if (mate !== customer) {
      const before = previous[customer];
      editor.insert(mate, isBetterTurned(before, next[customer]) ? before : customer);
    }
    return true;
  }

  /** Whether the mate should come first between these nodes. */
  function isBetterTurned(from: number, to: number): boolean {
    const [own, other] = [customer * size, mate * size];
    return (
      distance[other + place[from]] + distance[own + place[to]] <
      distance[own + place[from]] + distance[other + place[to]]
    );
  }

  function pairPrice(route: number, from: number): number {
    const to = next[from];
    const turned = isBetterTurned(from, to);
    const into = distance[(turned ? mate : customer) * size + place[from]];
    const out = distance[(turned ? customer : mate) * size + place[to]];
    return (
      gappedPrice(route, from, into, out) + rate[route] * distance[customer * size + mate]
    );
  }

  function amountInserted(): number {
    return mate === customer ? demand[customer] : demand[customer] + demand[mate];
  }

  /** The most load that a route may be over its capacity now, and still be worth a try. */
  function tolerableExcess(): number {
    const amount = amountInserted();
    const affordable = best.price / plan.loadWeight;
    return hasMissingLinks || affordable > amount
      ? Infinity
      : Math.max(0, affordable - plan.loadFee) - amount;
  }

  /** Each of the `list…` functions fills `legs` and returns how many it holds. */
  function listNearLegs(of: number, count: number): number {
    const tolerable = tolerableExcess();
    const first = of * width;
    const end = first + Math.min(width, NEIGHBOURS_TRIED);
    for (let at = first; at < end; at++) {
      const neighbour = adjacent[at];
      const route = routeOf[neighbour];
      if (route === NONE) continue;
      const before = previous[neighbour];
      // Counted by arithmetic: as branches these would be mispredicted half the time.
      const fits = +(load[route] - capacity[route] <= tolerable);
      legs[count] = before;
      count += fits & +(listedAt[before] !== blinkSalt);
      legs[count] = neighbour;
      count += fits & +(listedAt[neighbour] !== blinkSalt);
      listedAt[before] = listedAt[neighbour] = blinkSalt;
    }
    plan.work += WORK_PER_CANDIDATE * (end - first);
    return count;
  }

  /** The legs at the depot are long and belong to no neighbourhood. */
  function listDepotLegs(among: Int32Array, routeCount: number, count: number): number {
    const tolerable = tolerableExcess();
    for (let at = 0; at < routeCount; at++) {
      const route = among[at];
      legs[count] = size + route;
      legs[count + 1] = previous[size + route];
      count +=
        2 * (+(load[route] - capacity[route] <= tolerable) & +(stopCount[route] > 0));
    }
    plan.work += WORK_PER_CANDIDATE * routeCount;
    return count;
  }

  function listAllLegs(): number {
    const tolerable = tolerableExcess();
    let count = 0;
    for (let at = 0; at < plan.routeCount; at++) {
      const route = routes[at];
      if (load[route] - capacity[route] > tolerable) continue;
      legs[count++] = size + route;
      for (let node = next[size + route]; node < size; node = next[node]) {
        legs[count++] = node;
      }
    }
    plan.work += WORK_PER_CANDIDATE * plan.routeCount;
    return count;
  }

  function tryLegs(count: number): void {
    const amount = amountInserted();
    const row = customer * size;
    // One row of the matrix stays in the cache; a column does not.
    const intoFirst = symmetric ? row : customer;
    const intoStride = symmetric ? 1 : size;
    const { loadWeight, loadFee } = plan;
    let bestPrice = best.price;
    for (let at = 0; at < count; at++) {
      const from = legs[at];
      const route = routeOf[from];
      const into = distance[intoFirst + intoStride * place[from]];
      const out = distance[row + place[next[from]]];
      let price = hasMissingLinks
        ? gappedPrice(route, from, into, out)
        : rate[route] * (into + out - legLength[from]);
      if (partner) {
        if (plan.isBond(from)) continue;
        if (mate !== customer) price = pairPrice(route, from);
      }
      if (price >= bestPrice) continue;
      const excess = load[route] + amount - capacity[route];
      if (excess > 0) {
        price += loadWeight * (excess <= amount ? excess + loadFee : amount);
      }
      if (price >= bestPrice) continue;
      if (timed) price += latenessPrice(route, from);
      if (price >= bestPrice || blinks(from)) continue;
      bestPrice = price;
      best.after = from;
    }
    best.price = bestPrice;
    plan.work += slowdown * WORK_PER_POSITION * count;
  }

  function gappedPrice(route: number, from: number, into: number, out: number): number {
    let length = -legLength[from];
    let missing = -legMissing[from];
    if (into === Infinity) missing++;
    else length += into;
    if (out === Infinity) missing++;
    else length += out;
    return rate[route] * length + plan.missingWeight * missing;
  }

  function latenessPrice(route: number, from: number): number {
    const to = next[from];
    let added = warpBetween(place[from], departure[from], place[to], deadline[to]);
    if (limited) {
      const [into, out] = [timeOf(place[from], customer), timeOf(customer, place[to])];
      added += overtime.ifInserted(route, from, customer, into, out);
    }
    plan.work += slowdown * WORK_PER_TIMED_POSITION;
    return (
      plan.warpPrice(warpBefore[from] + added + warpAfter[to]) -
      plan.warpPrice(plan.warp[route])
    );
  }

  /** A missing link takes none. */
  function timeOf(from: number, to: number): number {
    const time = duration[from * size + to];
    return time < Infinity ? time : 0;
  }

  /** A hash and not a draw, because a leg may be listed twice. */
  function blinks(from: number): boolean {
    return Math.imul(from ^ blinkSalt, GOLDEN_RATIO_32) >>> 2 < blinkBelow;
  }

  function warpBetween(from: number, leave: number, to: number, due: number): number {
    const into =
      duration[timesSymmetric ? customer * size + from : from * size + customer];
    const out = duration[customer * size + to];
    let time = into === Infinity ? leave : leave + into;
    let warp = 0;
    if (time < open[customer]) time = open[customer];
    if (time > close[customer]) {
      warp = time - close[customer];
      time = close[customer];
    }
    time += out === Infinity ? service[customer] : service[customer] + out;
    return time > due ? warp + time - due : warp;
  }

  /** The vehicle type whose new route beats every position, if any does. */
  function tryNewRoutes(): number {
    if (plan.routeCount === plan.slots) return NONE;
    let found = NONE;
    for (let vehicle = 0; vehicle < fleet.length; vehicle++) {
      if (spare[vehicle] < 1) continue;
      const type = fleet[vehicle];
      const into = distance[type.depot * size + customer];
      const out = distance[mate * size + type.depot];
      let price = type.fixedCost;
      if (mate !== customer)
        price += type.costPerDistance * distance[customer * size + mate];
      price += into === Infinity ? plan.missingWeight : type.costPerDistance * into;
      price += out === Infinity ? plan.missingWeight : type.costPerDistance * out;
      if (price >= best.price) continue;
      price += plan.overloadPrice(amountInserted() - type.capacity);
      if (timed) {
        let warp = warpBetween(type.depot, type.open, type.depot, type.close);
        if (limited) {
          const travel = timeOf(type.depot, customer) + timeOf(customer, type.depot);
          warp += Math.max(0, travel + service[customer] - type.maxDuration);
        }
        price += plan.warpPrice(warp);
      }
      if (price >= best.price) continue;
      best.price = price;
      found = vehicle;
    }
    plan.work += WORK_PER_POSITION * fleet.length;
    return found;
  }

  return insert;
}
