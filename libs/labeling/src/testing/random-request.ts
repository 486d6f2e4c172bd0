import { createRandom } from "@colgen/model";
import { createRequest } from "../create-request";
import { keepArcs } from "../derive-network";
import { guardFreeCycles } from "../free-cycles";
import { limitDuration } from "../limit-duration";
import { type Network, packLists } from "../network";
import type { PricedCut, PricingRequest } from "../pricer";

/** A small request that mixes every feature of pricing. */
export function randomRequest(seed: number, size = 6): PricingRequest {
  const random = createRandom(seed);
  const whole = (low: number, high: number) =>
    low + Math.floor(random() * (high - low + 1));
  const chance = (share: number) => random() < share;
  const tasks = Array.from({ length: size }, (_, task) => task);
  const some = (share: number) => tasks.filter(() => chance(share));

  const ordered = seed % 5 === 4;
  const unlimited = ordered
    ? inOrder(timedNetwork(size, whole))
    : guardFreeCycles(
        chance(0.35) ? symmetricNetwork(size, whole) : timedNetwork(size, whole),
        0,
      );
  const none = new Float64Array(size + 2);
  const range = unlimited.upper[unlimited.sink * unlimited.resourceCount];
  const most = range * (0.5 + (seed % 7) / 20) + 0.0007;
  const network =
    seed % 3 === 1
      ? limitDuration(unlimited, { most, outward: none, homeward: none })
      : unlimited;
  const twoCycle = chance(0.2);
  const share = twoCycle || ordered ? 0 : [0, 0.4, 0.7, 1][whole(0, 3)];
  const neighbours = tasks.map((node) => some(share).filter((other) => other !== node));
  const randomCut = (): PricedCut => {
    const denominator = whole(2, 5);
    const members = some(0.5);
    const numerators = members.map(() => whole(1, denominator - 1));
    const memoryPairs = Array.from({ length: 2 * whole(0, 3) }, () => whole(0, size - 1));
    const cut = {
      tasks: members,
      numerators,
      denominator,
      memoryTasks: some(0.4),
      memoryPairs,
    };
    return { cut, penalty: (random() * 30) / cutCount + 0.01 };
  };
  // 1,000 take more bits than the vector filter can reach.
  const many = seed % 10 === 0 ? 1000 : 80;
  const cutCount = twoCycle || chance(0.4) ? 0 : chance(0.2) ? many : whole(1, 6);
  return createRequest(network, {
    duals: Float64Array.from({ length: size + 1 }, () => random() * 30),
    neighbours: packLists([...neighbours, [], []]),
    twoCycle,
    cuts: Array.from({ length: cutCount }, randomCut),
    threshold: chance(0.5) ? Infinity : 0,
    maxPaths: whole(1, 12),
  });
}

type Whole = (low: number, high: number) => number;
type Arc = [tail: number, head: number, cost: number, use: number[]];

function symmetricNetwork(size: number, whole: Whole): Network {
  const halves = Array.from({ length: size }, () => whole(3, 9) / 2);
  const capacity = whole(12, 26);
  const arcs: Arc[] = [];
  halves.forEach((half, node) => {
    const home = whole(1, 20);
    arcs.push([size, node, home, [half]], [node, size + 1, home, [half]]);
    for (let other = 0; other < node; other++) {
      const [cost, use] = [whole(1, 20), [half + halves[other]]];
      if (whole(0, 9) > 0) arcs.push([node, other, cost, use], [other, node, cost, use]);
    }
  });
  const upper = [...halves.map((half) => capacity - half), capacity, capacity];
  return assemble(size, [...halves, 0, 0], upper, arcs, false);
}

/** Windows, a load, a resource that some arcs reset, and one pair of free arcs. */
function timedNetwork(size: number, whole: Whole): Network {
  const resources = whole(1, 3);
  const lower: number[] = [];
  const upper: number[] = [];
  for (let node = 0; node < size + 2; node++) {
    const open = node < size ? whole(0, 1) * whole(0, 30) : 0;
    const close = node < size ? Math.min(50, open + whole(8, 60)) : 50;
    lower.push(...[open, 0, 0].slice(0, resources));
    upper.push(...[close, 14, whole(5, 9)].slice(0, resources));
  }
  const free = whole(0, 2) === 0;
  const arcs: Arc[] = [];
  for (let tail = 0; tail <= size; tail++) {
    for (let head = 0; head < size + 2; head++) {
      if (head === tail || head === size || whole(0, 7) === 0) continue;
      const time = free && tail + head === 1 ? 0 : whole(80, 160) / 10 + 0.003;
      const use = [time, whole(0, 4), whole(0, 3) ? whole(0, 4) : -99];
      arcs.push([tail, head, whole(0, 20), use.slice(0, resources)]);
    }
  }
  return assemble(size, lower, upper, arcs, true);
}

/** With the source numbered first, and only the arcs that then lead upwards. */
function inOrder(network: Network): Network {
  const { source, sink, resourceCount } = network;
  const number = (node: number) =>
    node === source ? 0 : node === sink ? sink : node + 1;
  const moved = (values: Float64Array) => {
    const copy = values.slice();
    values.forEach((value, at) => {
      copy[
        number(Math.floor(at / resourceCount)) * resourceCount + (at % resourceCount)
      ] = value;
    });
    return copy;
  };
  const renumbered = {
    ...network,
    source: 0,
    task: network.task.map((_, node) => (node === 0 || node === sink ? -1 : node - 1)),
    lower: moved(network.lower),
    upper: moved(network.upper),
    tail: network.tail.map(number),
    head: network.head.map(number),
  };
  return keepArcs(renumbered, (arc) => renumbered.tail[arc] < renumbered.head[arc])
    .network;
}

function assemble(
  size: number,
  lower: number[],
  upper: number[],
  arcs: Arc[],
  fleetRow: boolean,
): Network {
  const entries = fleetRow ? [...arcs.keys()].filter((arc) => arcs[arc][0] === size) : [];
  return {
    nodeCount: size + 2,
    resourceCount: lower.length / (size + 2),
    source: size,
    sink: size + 1,
    task: Int32Array.from({ length: size + 2 }, (_, node) => (node < size ? node : -1)),
    lower: Float64Array.from(lower),
    upper: Float64Array.from(upper),
    tail: Int32Array.from(arcs, (arc) => arc[0]),
    head: Int32Array.from(arcs, (arc) => arc[1]),
    cost: Float64Array.from(arcs, (arc) => arc[2]),
    use: Float64Array.from(arcs.flatMap((arc) => arc[3])),
    earliest: new Float64Array(),
    latest: new Float64Array(),
    entryArc: Int32Array.from(entries),
    entryRow: Int32Array.from(entries, () => size),
    entryValue: Float64Array.from(entries, () => 1),
  };
}
