// All threads share one memory. It holds no static data and nothing is ever freed:
//
//   | Control | Run | network and request, written by the host | heap, bumped per run |
//
// Each direction is a Side. Backward values are mirrored (run.mirror − latest value), so
// one code labels both. The main resource is cut into layers, done in rising order.
//
//   Side ─ Node ┬ Inlet, Inlet, …            the arcs that labels are pulled along
//               ├ Segment → Segment → …      the labels of one sweep, cheapest first
//               ├ archive: Block, Block, …   an index of all labels, oldest first
//               └ front:   Block, Block, …   earlier layers' useful labels, cheapest first
//
//   Label  | header | other resources | state on arrival | state on leaving |
//   Inlet  | header | other resources' use | the state bits that survive the arc |
//   State  | ng words: a bit for each remembered node | cut words |
//   Block  | least cost | 16 costs | 16 labels | planes of 16 bytes: resources, ng, cuts |
//
// A cut's state s is its s lowest bits, so "a has more than b" is `a & ~b` for both
// kinds of word.

@unmanaged
export class Run {
  nodeCount: i32;
  /** In the network; `resources` of them are enforced. */
  resourceCount: i32;
  source: i32;
  sink: i32;
  task: usize;
  lower: usize;
  upper: usize;
  tail: usize;
  head: usize;
  trueCost: usize;
  use: usize;
  /** 0 where arcs have no windows. */
  earliest: usize;
  latest: usize;
  /** Lists of arcs by node. */
  incoming: usize;
  outgoing: usize;
  /** By resource: the source's lower limit plus the sink's upper limit. */
  mirror: usize;
  /** The resource that is a path's duration, or 0; and the last departure that can matter. See limit-duration.ts. */
  duration: i32;
  lastDeparture: f64;

  ngWords: i32;
  words: i32;
  /** By node: its ng bit, or -1. */
  ngBit: usize;
  /** Lists by node: whom it may remember, and who may remember it. */
  neighbours: usize;
  holders: usize;
  /** By node × words: the cuts whose memory holds the node. */
  cutMemory: usize;
  /** Lists by node of (other node, cut's first bit, cut's width). */
  cutPairs: usize;
  /** Lists by node of (cut's first bit, cut's width, numerator). */
  cutVisits: usize;
  /** By state bit: the cut's penalty, and the bit as far from the cut's other end. */
  penalty: usize;
  reflected: usize;
  /** By word: the bits that are not the first of their cut. */
  laterBits: usize;
  /** By node, a Filter. */
  filters: usize;

  /** By arc. Infinity leaves the arc out. */
  reducedCost: usize;
  resources: i32;
  twoCycle: bool;
  symmetric: bool;
  /** Whether every arc leads to a higher node; and then the first that is labeled backwards. */
  ordered: bool;
  split: i32;
  bucketLimit: i32;
  layerCount: i32;
  threshold: f64;

  least: f64;
  layerWidth: f64;
  mainTolerance: f64;
  labelSize: usize;
  inletSize: usize;
  /** Offsets within a label. */
  arrival: usize;
  leaving: usize;
  forward: Side;
  backward: Side;
  /** The side that the current task works on. */
  side: Side;
  /** Whether labels that no opposite label completes are dropped. */
  completing: bool;
  /** Whether `bucketLimit` dropped a label. */
  truncated: bool;
  /** What the current task writes to, and how much it may. */
  output: usize;
  outputLimit: i32;
  visitedWords: i32;
}

export const run = changetype<Run>(512);
/** For 16 bits of a node's planes: the byte of the state that each is in, then its mask. */
export const PICK_SIZE: usize = 32;
/** As many as a byte can index. */
export const PICKED_WORDS = 32;
const FIRST_PICK: usize = 16 + 16 * 16;
export const FILTER_SIZE: usize = FIRST_PICK + 6 * PICK_SIZE;

/** How a node's labels are summarised in blocks. Penalty tables follow, by nibble, and then picks. */
@unmanaged
export class Filter {
  /** Costs are held as floor(cost × scale). */
  scale: f64;
  ngPlanes: i32;
  cutPlanes: i32;

  @inline get ngPicks(): usize {
    return changetype<usize>(this) + FIRST_PICK;
  }

  /** Their bytes count from the first word of cuts. */
  @inline get cutPicks(): usize {
    return this.ngPicks + 2 * PICK_SIZE;
  }
}

@unmanaged
export class Side {
  nodes: usize;
  origin: i32;
  target: i32;
  /** The layers done so far, and the bounds of the one in hand. */
  layer: i32;
  sweep: i32;
  start: f64;
  end: f64;
  firstSweep: bool;
  hasShortArcs: bool;
  work: i64;
  lastWork: i64;

  @inline node(index: i32): Node {
    return changetype<Node>(this.nodes + <usize>index * NODE_SIZE);
  }
}

/** A multiple of the cache line, since neighbouring nodes go to different threads. */
export const NODE_SIZE: usize = 192;

@unmanaged
export class Node {
  lowerMain: f64;
  upperMain: f64;
  /** Any label of this layer that costs this much is dominated. */
  ceiling: f64;
  nextCeiling: f64;
  /** For 2-cycle routes, where a ceiling takes two labels from different nodes. */
  cleanest: f64;
  cleanestFrom: i32;
  index: i32;
  leastCost: f64;
  /** By resource: lower, upper, and the scale from the first to a plane's byte. */
  limits: usize;
  filter: Filter;
  blockSize: usize;
  inlets: usize;
  inletCount: i32;
  /** The inlets that can stay within a layer. They come first. */
  shortCount: i32;
  /** An empty segment that heads the list, and the list's end. */
  first: Segment;
  last: Segment;
  /** Made in this sweep. Others see it from the next, so runs repeat on any threads. */
  pending: Segment | null;
  archive: Shelf;
  front: Shelf;
  /** The archive's labels from here on are not yet in the front. */
  fresh: i32;
  /** By layer, a Summary. */
  summaries: usize;

  @inline lower(resource: i32): f64 {
    return load<f64>(this.limits + <usize>resource * 24);
  }

  @inline upper(resource: i32): f64 {
    return load<f64>(this.limits + <usize>resource * 24, 8);
  }

  @inline inlet(index: i32): Inlet {
    return changetype<Inlet>(this.inlets + <usize>index * run.inletSize);
  }

  @inline summary(layer: i32): Summary {
    return changetype<Summary>(this.summaries + ((<usize>layer) << 4));
  }
}

/** A node's labels up to and including one layer. */
@unmanaged
export class Summary {
  leastCost: f64;
  count: i32;
}

/** A growing array of blocks. */
@unmanaged
export class Shelf {
  blocks: usize;
  count: i32;
  capacity: i32;
}

export const INLET_HEADER: usize = 48;

@unmanaged
export class Inlet {
  cost: f64;
  use: f64;
  /** The main resource on arrival is at least `floor` and at most `cap`. */
  floor: f64;
  cap: f64;
  from: Node;
  arc: i32;
  /** The last of `from`'s segments whose labels have all been pulled. */
  cursor: Segment;
  /** The ng bit that bars the arc, or -1. */
  barredBy: i32;
}

export const SEGMENT_HEADER: usize = 48;

@unmanaged
export class Segment {
  layerStart: f64;
  leastMain: f64;
  mostMain: f64;
  leastCost: f64;
  /** 0 at the end of the list. */
  next: Segment;
  /** The labels lie between the header and here. */
  end: usize;
  sweep: i32;

  @inline get labels(): usize {
    return changetype<usize>(this) + SEGMENT_HEADER;
  }
}

export const LABEL_HEADER: usize = 40;

/** Dominance compares arrivals, so only labels that survive pay for the visit's cuts. */
@unmanaged
export class Label {
  cost: f64;
  main: f64;
  leavingCost: f64;
  parent: Label | null;
  arc: i32;
  previous: i32;

  /** For resources from 1. */
  @inline resource(index: i32): f64 {
    return load<f64>(changetype<usize>(this) + ((<usize>index) << 3), LABEL_HEADER - 8);
  }

  @inline setResource(index: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + ((<usize>index) << 3), value, LABEL_HEADER - 8);
  }

  @inline get arrival(): usize {
    return changetype<usize>(this) + run.arrival;
  }

  @inline get leaving(): usize {
    return changetype<usize>(this) + run.leaving;
  }
}

export function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}

export function floatAt(array: usize, index: i32): f64 {
  return load<f64>(array + ((<usize>index) << 3));
}

export function wordAt(array: usize, index: i32): u64 {
  return load<u64>(array + ((<usize>index) << 3));
}

export function setWord(array: usize, index: i32, word: u64): void {
  store<u64>(array + ((<usize>index) << 3), word);
}

export function hasBit(array: usize, bit: i32): bool {
  return ((wordAt(array, bit >> 6) >> (<u64>bit)) & 1) != 0;
}

export function setBits(array: usize, first: i32, count: i32): void {
  const bits = (((<u64>1) << (<u64>count)) - 1) << (<u64>first);
  setWord(array, first >> 6, wordAt(array, first >> 6) | bits);
}

/** Lists by node are one array: nodeCount + 1 offsets into itself, then the items. */
export function listStart(lists: usize, node: i32): i32 {
  return intAt(lists, node);
}

export function listEnd(lists: usize, node: i32): i32 {
  return intAt(lists, node + 1);
}
