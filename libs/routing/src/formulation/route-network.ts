import { limitDuration, type Network } from "@colgen/labeling";
import type { Instance, VehicleType } from "../instance";
import { canServe, type Reach } from "./reach";

/** Places stand for nodes here: the depot is both source and sink. */
interface Resource {
  lower(place: number): number;
  upper(place: number): number;
  use(from: number, to: number): number;
}

export interface NetworkPlan {
  readonly type: VehicleType;
  readonly reach: Reach;
  /** The rows that count this type's routes. */
  readonly fleetRows: readonly number[];
  /** Whether limits that no elementary route can reach must still be the user's own. */
  readonly literal: boolean;
  /** Whether load comes before time, as the resource that labeling parts routes by. */
  readonly isLoadFirst?: boolean;
  /** What a plan pays for parting two partners. */
  readonly parting?: number;
}

/**
 * Customers are nodes 0 to n − 1, and also those rows; n is the source and n + 1 the sink.
 * Whatever belongs to a stop or a route is halved between its two arcs, so that a
 * symmetric problem gives a symmetric network, which is labeled in half the time.
 */
export function buildNetwork(instance: Instance, plan: NetworkPlan): Network {
  const { depotCount, size, distance } = instance;
  const { type, reach, fleetRows } = plan;
  const count = size - depotCount;
  const [source, sink] = [count, count + 1];
  const placeOf = (node: number) => (node < count ? node + depotCount : type.depot);
  const usable = (node: number) =>
    type.count > 0 && (node >= count || canServe(reach, placeOf(node)));
  const resources = chooseResources(instance, plan);
  const limits = (side: "lower" | "upper") =>
    Float64Array.from({ length: (count + 2) * resources.length }, (_, at) => {
      const node = Math.floor(at / resources.length);
      return resources[at % resources.length][side](
        usable(node) ? placeOf(node) : type.depot,
      );
    });
  const [lower, upper] = [limits("lower"), limits("upper")];

  // Each partner costs half of `parting` to visit, and the arc between two gives it all back.
  const { partner } = instance;
  const { parting = 0 } = plan;
  const fee = (place: number) => (partner && partner[place] >= 0 ? parting / 4 : 0);
  const toll = (from: number, to: number) =>
    fee(from) + fee(to) - (partner?.[from] === to ? parting : 0);

  const { trips } = reach;
  const width = resources.length;
  const tails = new Int32Array((count + 1) ** 2);
  const heads = new Int32Array(tails.length);
  const costs = new Float64Array(tails.length);
  const uses = new Float64Array(tails.length * width);
  const entryArc: number[] = [];
  let arcs = 0;
  for (let tail = 0; tail <= source; tail++) {
    if (!usable(tail)) continue;
    for (let head = 0; head <= sink; head++) {
      const [from, to] = [placeOf(tail), placeOf(head)];
      const length = distance[from * size + to];
      let fits = from !== to && head !== source && length < Infinity && usable(head);
      for (let r = 0; r < width && fits; r++) {
        const use = (uses[arcs * width + r] = resources[r].use(from, to));
        fits = lower[tail * width + r] + use <= upper[head * width + r];
      }
      if (fits && trips) {
        const passage = Math.max(
          uses[arcs * width],
          lower[head * width] - upper[tail * width],
        );
        fits = trips.outward[from] + passage + trips.homeward[to] <= type.maxDuration;
      }
      if (!fits) continue;
      const atDepot = tail === source || head === sink;
      if (atDepot) entryArc.push(...fleetRows.map(() => arcs));
      tails[arcs] = tail;
      heads[arcs] = head;
      costs[arcs++] =
        type.costPerDistance * length +
        (atDepot ? type.fixedCost / 2 : 0) +
        (partner ? toll(from, to) : 0);
    }
  }
  const network = {
    nodeCount: count + 2,
    resourceCount: width,
    source,
    sink,
    task: Int32Array.from({ length: count + 2 }, (_, node) => (node < count ? node : -1)),
    lower,
    upper,
    tail: tails.slice(0, arcs),
    head: heads.slice(0, arcs),
    cost: costs.slice(0, arcs),
    use: uses.slice(0, arcs * width),
    earliest: new Float64Array(),
    latest: new Float64Array(),
    entryArc: Int32Array.from(entryArc),
    entryRow: Int32Array.from(
      entryArc,
      (_, entry) => fleetRows[entry % fleetRows.length],
    ),
    entryValue: Float64Array.from(entryArc, () => 0.5),
  };
  if (!trips || type.maxDuration >= upper[sink * width] - lower[source * width])
    return network;
  const byNode = (times: Float64Array) =>
    Float64Array.from({ length: count + 2 }, (_, node) =>
      usable(node) ? times[placeOf(node)] : 0,
    );
  return limitDuration(network, {
    most: type.maxDuration,
    outward: byNode(trips.outward),
    homeward: byNode(trips.homeward),
  });
}

/** Time first, then load. Where neither limits a route, the number of stops does. */
function chooseResources(
  instance: Instance,
  { type, reach, literal, isLoadFirst }: NetworkPlan,
): Resource[] {
  const { demand, depotCount, size } = instance;
  const total = demand.reduce((sum, amount) => sum + amount, 0);
  const resources = instance.timed ? [time(instance, type, reach)] : [];
  if (type.capacity < (literal ? Infinity : total))
    resources.push(load(demand, type.capacity));
  // A limit on duration is built on the first resource.
  if (isLoadFirst && !reach.trips) resources.reverse();
  const stops = demand.map((_, place) => Number(place >= depotCount));
  return resources.length > 0 ? resources : [load(stops, size - depotCount)];
}

function load(demand: Float64Array, capacity: number): Resource {
  return {
    lower: (place) => demand[place] / 2,
    upper: (place) => capacity - demand[place] / 2,
    use: (from, to) => (demand[from] + demand[to]) / 2,
  };
}

function time(
  instance: Instance,
  type: VehicleType,
  { earliest, latest }: Reach,
): Resource {
  const { size, duration, service } = instance;
  const end = type.close < Infinity ? type.close : latestReturn(instance, type);
  return {
    lower: (place) => earliest[place],
    upper: (place) => Math.max(earliest[place], Math.min(end, latest[place])),
    use: (from, to) => service[from] + duration[from * size + to],
  };
}

/** No elementary route that never waits needlessly is back later. */
function latestReturn(instance: Instance, type: VehicleType): number {
  const { size, depotCount, duration, service, open, close } = instance;
  let [lastOpening, travel, byWindows] = [type.open, 0, type.open];
  for (let place = 0; place < size; place++) {
    let longest = 0;
    for (let link = place * size; link < (place + 1) * size; link++) {
      if (duration[link] < Infinity) longest = Math.max(longest, duration[link]);
    }
    travel += service[place] + longest;
    if (place < depotCount) continue;
    lastOpening = Math.max(lastOpening, open[place]);
    byWindows = Math.max(byWindows, close[place] + service[place] + longest);
  }
  return Math.min(lastOpening + travel, byWindows) * (1 + 1e-9) + 1e-9;
}
