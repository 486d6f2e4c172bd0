import { ColgenError } from "@colgen/model";
import { listAt, type Network } from "./network";
import type { PricedCut, PricingRequest } from "./pricer";

const MOST_NODES = 200_000;
const MOST_RESOURCES = 16;
const MOST_CUTS = 4096;
const MOST_PATHS = 10_000_000;
const MOST_ROWS = 10_000_000;

function demand(holds: boolean, rule: string): void {
  if (!holds) throw new ColgenError("invalid-input", `pricing: ${rule}`);
}

function isWithin(value: number, least: number, most: number): boolean {
  return Number.isInteger(value) && value >= least && value <= most;
}

function demandNumbers(name: string, values: Float64Array, ...lengths: number[]): void {
  demand(
    lengths.includes(values.length),
    `${name} must have ${lengths.join(" or ")} values`,
  );
  for (let at = 0; at < values.length; at++) {
    if (!Number.isFinite(values[at])) demand(false, `${name}[${at}] must be finite`);
  }
}

function demandIndices(
  name: string,
  values: ArrayLike<number>,
  least: number,
  most: number,
) {
  for (let at = 0; at < values.length; at++) {
    if (isWithin(values[at], least, most)) continue;
    demand(false, `${name}[${at}] must be from ${least} to ${most}`);
  }
}

/** The kernel trusts its input, so a network from outside passes here first. */
export function validateNetwork(network: Network): void {
  const { nodeCount, resourceCount, source, sink, task, lower, upper } = network;
  const { tail, head, use, earliest, latest, entryArc, entryRow } = network;
  demand(isWithin(nodeCount, 2, MOST_NODES), `nodeCount must be from 2 to ${MOST_NODES}`);
  demand(
    isWithin(resourceCount, 1, MOST_RESOURCES),
    `resourceCount must be from 1 to ${MOST_RESOURCES}`,
  );
  demandIndices("[source, sink]", [source, sink], 0, nodeCount - 1);
  demand(
    !network.limitsDuration || resourceCount >= 3,
    "limitsDuration needs two resources beside the main one",
  );
  demand(source !== sink, "source and sink must differ");
  demand(task.length === nodeCount, `task must have ${nodeCount} values`);
  demandIndices("task", task, -1, MOST_ROWS);
  demand(task[source] < 0 && task[sink] < 0, "source and sink must have no task");
  demandNumbers("lower", lower, nodeCount * resourceCount);
  demandNumbers("upper", upper, nodeCount * resourceCount);
  const [least, most] = [lower[source * resourceCount], upper[sink * resourceCount]];
  for (let limit = 0; limit < lower.length; limit++) {
    const inRange =
      limit % resourceCount > 0 || (lower[limit] >= least && upper[limit] <= most);
    if (lower[limit] <= upper[limit] && inRange) continue;
    demand(
      false,
      `limits[${limit}] must be in order, and within the source's and sink's`,
    );
  }

  demand(head.length === tail.length, "tail and head must be equally long");
  demandIndices("tail", tail, 0, nodeCount - 1);
  demandIndices("head", head, 0, nodeCount - 1);
  demandNumbers("cost", network.cost, tail.length);
  demandNumbers("use", use, tail.length * resourceCount);
  demandNumbers("earliest", earliest, 0, tail.length);
  demandNumbers("latest", latest, earliest.length);
  for (let arc = 0; arc < tail.length; arc++) {
    const main = use[arc * resourceCount];
    if (tail[arc] === head[arc] || tail[arc] === sink || head[arc] === source) {
      demand(false, `arc ${arc} must not loop, leave the sink or enter the source`);
    }
    if (main < 0) demand(false, `arc ${arc} must not give back the main resource`);
    if (earliest[arc] > upper[tail[arc] * resourceCount] + main) {
      demand(false, `arc ${arc} must not open after its tail has closed`);
    }
  }
  demand(
    entryRow.length === entryArc.length,
    "entryArc and entryRow must be equally long",
  );
  demandIndices("entryArc", entryArc, 0, tail.length - 1);
  demandIndices("entryRow", entryRow, 0, MOST_ROWS);
  demandNumbers("entryValue", network.entryValue, entryArc.length);
}

/** Checks a request whose network is valid. */
export function validateRequest(request: PricingRequest): void {
  const { network, duals, neighbours, cuts, goal, shardCount } = request;
  demandNumbers("duals", duals, duals.length);
  demandIndices("task", network.task, -1, duals.length - 1);
  demandIndices("entryRow", network.entryRow, 0, duals.length - 1);
  demandNumbers("arcPrices", request.arcPrices, 0, network.tail.length);

  const { starts, items } = neighbours;
  demand(
    starts.length === network.nodeCount + 1 &&
      starts[0] === 0 &&
      starts.at(-1) === items.length &&
      starts.every((start, node) => node === 0 || start >= starts[node - 1]),
    "neighbours must hold one list for each node",
  );
  demandIndices("neighbours", items, 0, network.nodeCount - 1);
  for (let node = 0; node < network.nodeCount; node++) {
    if (listAt(neighbours, node).includes(node)) {
      demand(false, `node ${node} must not be its own neighbour`);
    }
  }
  demand(cuts.length <= MOST_CUTS, `there may be at most ${MOST_CUTS} cuts`);
  for (const cut of cuts) validateCut(cut, duals.length);

  demand(
    isWithin(request.resources, 1, network.resourceCount),
    "resources is out of range",
  );
  demand(
    !network.limitsDuration || request.resources === network.resourceCount,
    "limitsDuration needs all resources enforced",
  );
  demand(!Number.isNaN(request.threshold), "threshold must be a number");
  demand(
    isWithin(request.maxPaths, 1, MOST_PATHS),
    `maxPaths must be from 1 to ${MOST_PATHS}`,
  );
  demandIndices(
    "[arcLimit, bucketLimit]",
    [request.arcLimit, request.bucketLimit],
    0,
    2 ** 30,
  );
  demand(!Number.isNaN(request.workLimit), "workLimit must be a number");
  demand(isWithin(request.shardIndex, 0, shardCount - 1), "shardIndex is out of range");
  demand(
    !request.twoCycle || (goal === "paths" && items.length === 0 && cuts.length === 0),
    "twoCycle goes only with the goal paths, no neighbours and no cuts",
  );
  demand(
    goal === "paths" ||
      (request.arcLimit + request.bucketLimit === 0 && shardCount === 1),
    `the goal ${goal} allows no arcLimit, bucketLimit or shards`,
  );
}

function validateCut({ cut, penalty }: PricedCut, rows: number): void {
  demand(penalty > 0 && penalty < Infinity, "a cut's penalty must be above 0");
  demand(isWithin(cut.denominator, 2, 8), "a cut's denominator must be from 2 to 8");
  demand(
    cut.numerators.length === cut.tasks.length,
    "a cut needs a numerator for each task",
  );
  demand(cut.memoryPairs.length % 2 === 0, "a cut's memoryPairs must come in twos");
  demandIndices("numerators", cut.numerators, 1, cut.denominator - 1);
  for (const tasks of [cut.tasks, cut.memoryTasks, cut.memoryPairs]) {
    demandIndices("a cut's tasks", tasks, 0, rows - 1);
  }
}
