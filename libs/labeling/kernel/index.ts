// The labeling kernel. layout.ts draws its memory; ../src/kernel.ts is its host.
import { totalWork } from "./control";
import { run } from "./layout";

export { startRun, totalLabels } from "./control";
export {
  enumeratePaths,
  findArcEntries,
  joinSides,
  labelToEnds,
  labelToMiddle,
  wasTruncated,
} from "./labeling";
export { finishRound, help, releaseNode } from "./tasks";

export function workDone(): f64 {
  return <f64>totalWork();
}

export function setNodes(
  nodeCount: i32,
  resourceCount: i32,
  source: i32,
  sink: i32,
  task: usize,
  lower: usize,
  upper: usize,
  mirror: usize,
): void {
  run.nodeCount = nodeCount;
  run.resourceCount = resourceCount;
  run.source = source;
  run.sink = sink;
  run.task = task;
  run.lower = lower;
  run.upper = upper;
  run.mirror = mirror;
}

export function setDuration(resource: i32, lastDeparture: f64): void {
  run.duration = resource;
  run.lastDeparture = lastDeparture;
}

export function setArcs(
  tail: usize,
  head: usize,
  trueCost: usize,
  use: usize,
  earliest: usize,
  latest: usize,
  incoming: usize,
  outgoing: usize,
): void {
  run.tail = tail;
  run.head = head;
  run.trueCost = trueCost;
  run.use = use;
  run.earliest = earliest;
  run.latest = latest;
  run.incoming = incoming;
  run.outgoing = outgoing;
}

export function setMemories(
  ngWords: i32,
  ngBit: usize,
  neighbours: usize,
  holders: usize,
  filters: usize,
): void {
  run.ngWords = ngWords;
  run.ngBit = ngBit;
  run.neighbours = neighbours;
  run.holders = holders;
  run.filters = filters;
}

export function setCuts(
  words: i32,
  cutMemory: usize,
  cutPairs: usize,
  cutVisits: usize,
  penalty: usize,
  reflected: usize,
  laterBits: usize,
): void {
  run.words = words;
  run.cutMemory = cutMemory;
  run.cutPairs = cutPairs;
  run.cutVisits = cutVisits;
  run.penalty = penalty;
  run.reflected = reflected;
  run.laterBits = laterBits;
}

export function setRequest(
  reducedCost: usize,
  resources: i32,
  twoCycle: bool,
  symmetric: bool,
  ordered: bool,
  bucketLimit: i32,
  layerCount: i32,
  threshold: f64,
): void {
  run.reducedCost = reducedCost;
  run.resources = resources;
  run.twoCycle = twoCycle;
  run.symmetric = symmetric;
  run.ordered = ordered;
  run.bucketLimit = bucketLimit;
  run.layerCount = layerCount;
  run.threshold = threshold;
}
