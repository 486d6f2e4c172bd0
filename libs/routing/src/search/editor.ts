import { NONE, type Plan } from "./plan";
import { createSchedule } from "./schedule";
import { WORK_PER_LINK, WORK_PER_STOP } from "./work";

export type Editor = ReturnType<typeof createEditor>;

/**
 * The only way to change a plan. Every change belongs to a trial that is then kept or
 * undone, at a cost that depends on the routes touched and not on the whole plan.
 *
 * This and the other hot parts are closures and not classes, because V8 then compiles
 * the arrays in as constants, which makes the search about half as fast again.
 */
export function createEditor(plan: Plan) {
  const {
    next,
    previous,
    routeOf,
    place,
    legLength,
    legDuration,
    legMissing,
    departure,
    deadline,
    stopCount,
    capacity,
    rate,
    routes,
    spare,
    touched,
    size,
    timed,
    limited,
  } = plan;
  const { distance, duration, demand, fleet } = plan.instance;
  const { schedule, scheduleForward, scheduleBackward } = createSchedule(plan);
  /** By route: its position in `routes`, and its price as last counted in `change`. */
  const rank = routes.slice();
  const counted = new Float64Array(plan.slots);
  const routeSaved = new Uint8Array(plan.slots);
  /** By position in `touched` × 5: vehicle, stops, load, length, missing. */
  const routeJournal = new Float64Array(5 * plan.slots);
  const nodeSaved = new Uint8Array(next.length);
  /** By entry × 4: node, next, route, leg missing. By entry × 2: length, duration. */
  const nodeJournal = new Int32Array(4 * next.length);
  const legJournal = new Float64Array(2 * next.length);
  let savedCount = 0;

  /** Starts an empty route, which the caller must fill. */
  function openRoute(vehicle: number): number {
    const route = routes[plan.routeCount];
    touch(route);
    assign(route, vehicle);
    return route;
  }

  function changeVehicle(route: number, vehicle: number): void {
    const head = size + route;
    touch(route);
    assign(route, vehicle);
    link(head, next[head]);
    link(previous[head], head);
    measure(route);
  }

  function insert(customer: number, after: number): void {
    const route = routeOf[after];
    touch(route);
    const length = legLength[after];
    const missing = legMissing[after];
    link(customer, next[after]);
    link(after, customer);
    routeOf[customer] = route;
    plan.length[route] += legLength[after] + legLength[customer] - length;
    plan.missing[route] += legMissing[after] + legMissing[customer] - missing;
    plan.load[route] += demand[customer];
    stopCount[route]++;
    if (limited) schedule(route);
    else if (timed) {
      scheduleForward(route, after, false);
      scheduleBackward(next[customer], false);
    }
    reprice(route);
  }

  /** The route's times and price are out of date until `settle`. */
  function remove(customer: number): void {
    const route = routeOf[customer];
    const before = previous[customer];
    touch(route);
    const length = legLength[before] + legLength[customer];
    const missing = legMissing[before] + legMissing[customer];
    link(before, next[customer]);
    link(customer, customer);
    routeOf[customer] = NONE;
    plan.length[route] += legLength[before] - length;
    plan.missing[route] += legMissing[before] - missing;
    plan.load[route] -= demand[customer];
    stopCount[route]--;
  }

  /** Brings a route's times and price up to date, and frees its vehicle if it is empty. */
  function settle(route: number): void {
    if (stopCount[route] === 0) {
      assign(route, NONE);
      plan.load[route] = plan.length[route] = 0;
    }
    schedule(route);
    reprice(route);
  }

  /** For moves that rewire rings: `touch` the routes, `link`, and then `measure`. */
  function link(from: number, to: number): void {
    saveNode(from);
    next[from] = to;
    previous[to] = from;
    const link = place[from] * size + place[to];
    const length = from === to ? 0 : distance[link];
    const missing = length === Infinity;
    legMissing[from] = missing ? 1 : 0;
    legLength[from] = missing ? 0 : length;
    if (timed) {
      legDuration[from] = missing || from === to ? 0 : duration[link];
    }
  }

  function measure(route: number): void {
    addUp(route);
    settle(route);
  }

  function touch(route: number): void {
    if (routeSaved[route]) return;
    const at = 5 * plan.touchedCount;
    routeSaved[route] = 1;
    touched[plan.touchedCount++] = route;
    counted[route] = plan.priceOf(route);
    routeJournal[at] = plan.vehicle[route];
    routeJournal[at + 1] = stopCount[route];
    routeJournal[at + 2] = plan.load[route];
    routeJournal[at + 3] = plan.length[route];
    routeJournal[at + 4] = plan.missing[route];
  }

  /** Whether the trial has ended anywhere but where it began. */
  function differs(): boolean {
    for (let at = 0; at < 4 * savedCount; at += 4) {
      if (next[nodeJournal[at]] !== nodeJournal[at + 1]) return true;
    }
    for (let at = 0; at < plan.touchedCount; at++) {
      if (plan.vehicle[touched[at]] !== routeJournal[5 * at]) return true;
    }
    return false;
  }

  /** Ends the trial. Totals are added afresh, so that rounding never builds up. */
  function keep(): void {
    for (let at = 0; at < plan.touchedCount; at++) addUp(touched[at]);
    endTrial();
  }

  function undo(): void {
    for (let entry = 0; entry < savedCount; entry++) {
      const node = nodeJournal[4 * entry];
      const onward = nodeJournal[4 * entry + 1];
      next[node] = onward;
      previous[onward] = node;
      routeOf[node] = nodeJournal[4 * entry + 2];
      legMissing[node] = nodeJournal[4 * entry + 3];
      legLength[node] = legJournal[2 * entry];
      legDuration[node] = legJournal[2 * entry + 1];
    }
    for (let at = 0; at < plan.touchedCount; at++) {
      const route = touched[at];
      assign(route, routeJournal[5 * at] | 0);
      stopCount[route] = routeJournal[5 * at + 1];
      plan.load[route] = routeJournal[5 * at + 2];
      plan.length[route] = routeJournal[5 * at + 3];
      plan.missing[route] = routeJournal[5 * at + 4];
      schedule(route);
    }
    endTrial();
  }

  function reprice(route: number): void {
    const price = plan.priceOf(route);
    plan.change += price - counted[route];
    counted[route] = price;
  }

  function assign(route: number, vehicle: number): void {
    const old = plan.vehicle[route];
    if (old === vehicle) return;
    plan.vehicle[route] = vehicle;
    if (old === NONE) moveTo(route, plan.routeCount++);
    else spare[old]++;
    if (vehicle === NONE) {
      moveTo(route, --plan.routeCount);
      return;
    }
    const type = fleet[vehicle];
    const head = size + route;
    spare[vehicle]--;
    capacity[route] = type.capacity;
    rate[route] = type.costPerDistance;
    plan.fixedCost[route] = type.fixedCost;
    place[head] = type.depot;
    departure[head] = type.open;
    deadline[head] = type.close;
  }

  function moveTo(route: number, position: number): void {
    const other = routes[position];
    routes[rank[route]] = other;
    rank[other] = rank[route];
    routes[position] = route;
    rank[route] = position;
  }

  function addUp(route: number): void {
    const head = size + route;
    let stops = 0;
    let load = 0;
    let length = legLength[head];
    let missing = legMissing[head];
    for (let node = next[head]; node !== head; node = next[node]) {
      if (routeOf[node] !== route) {
        saveNode(node);
        routeOf[node] = route;
      }
      stops++;
      load += demand[node];
      length += legLength[node];
      missing += legMissing[node];
    }
    stopCount[route] = stops;
    plan.load[route] = load;
    plan.length[route] = length;
    plan.missing[route] = missing;
    plan.work += WORK_PER_STOP * stops;
  }

  function saveNode(node: number): void {
    if (nodeSaved[node]) return;
    const entry = savedCount++;
    nodeSaved[node] = 1;
    nodeJournal[4 * entry] = node;
    nodeJournal[4 * entry + 1] = next[node];
    nodeJournal[4 * entry + 2] = routeOf[node];
    nodeJournal[4 * entry + 3] = legMissing[node];
    legJournal[2 * entry] = legLength[node];
    legJournal[2 * entry + 1] = legDuration[node];
  }

  function endTrial(): void {
    for (let entry = 0; entry < savedCount; entry++) {
      nodeSaved[nodeJournal[4 * entry]] = 0;
    }
    for (let at = 0; at < plan.touchedCount; at++) routeSaved[touched[at]] = 0;
    plan.work += WORK_PER_LINK * savedCount;
    savedCount = plan.touchedCount = plan.change = 0;
  }

  return {
    plan,
    insert,
    remove,
    settle,
    link,
    measure,
    touch,
    keep,
    undo,
    differs,
    openRoute,
    changeVehicle,
  };
}
