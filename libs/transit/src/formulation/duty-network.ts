import { guardFreeCycles, isOrdered } from "@colgen/labeling";
import { type DutyRules, entersTrip, type Instance, leavesTrip } from "../instance";
import {
  type DutyNetwork,
  NetworkBuilder,
  SINK,
  SOURCE,
  type Step,
  TooManyArcs,
} from "./network-builder";
import type { Rows } from "./rows";
import { findWindows, joinByTimeline, type Terminal } from "./timeline";

export interface NetworkShape {
  /**
   * `direct` has an arc for every link and every break, which branching needs. `timelines`
   * has the same paths on far fewer arcs.
   */
  readonly waits: "direct" | "timelines";
  readonly mostArcs: number;
}

/** Up to this many pieces each have their own copy of the tasks. Past it, they are counted. */
const MOST_COPIES = 4;

/** A node at a place. */
interface Stand extends Terminal {
  readonly place: number;
}

/** A kind of wait: on a bus between trips, or a driver's break. */
interface Wait {
  readonly onBus: boolean;
  readonly phase: number;
  readonly travel: Float64Array;
  /** What may be left after travel. */
  readonly least: number;
  readonly most: number;
  /** The minutes on a bus from a target's time to its node. */
  readonly boarding: (target: number) => number;
}

/** By duty type: a network whose paths are the legal duties. Undefined past `mostArcs` in all. */
export function buildNetworks(
  instance: Instance,
  rows: Rows,
  shape: NetworkShape,
): DutyNetwork[] | undefined {
  let { mostArcs } = shape;
  try {
    return instance.dutyTypes.map((_, type) => {
      const built = buildNetwork(instance, type, rows, { ...shape, mostArcs });
      mostArcs -= built.network.tail.length;
      return built;
    });
  } catch (error) {
    if (error instanceof TooManyArcs) return undefined;
    throw error;
  }
}

function buildNetwork(
  instance: Instance,
  type: number,
  rows: Rows,
  shape: NetworkShape,
): DutyNetwork {
  const made = new DutyNetworkMaker(instance, type, rows, shape).make();
  if (isOrdered(made.network)) return made;
  // Moves and breaks that take no time make cycles. The guard lets a path visit each of their
  // nodes once, which is enough only without junctions.
  if (shape.waits === "timelines")
    return buildNetwork(instance, type, rows, { ...shape, waits: "direct" });
  return { ...made, network: guardFreeCycles(made.network, 1e-9) };
}

class DutyNetworkMaker {
  private readonly rules: DutyRules;
  private readonly copies: number;
  private readonly builder: NetworkBuilder;

  constructor(
    private readonly instance: Instance,
    type: number,
    private readonly rows: Rows,
    private readonly shape: NetworkShape,
  ) {
    const rules = instance.dutyTypes[type];
    const maxDuration = Math.min(rules.maxDuration, lengthOfDay(instance));
    const { minPieces, maxPieces } = (this.rules = { ...rules, maxDuration });
    this.copies = maxPieces <= MOST_COPIES ? maxPieces : minPieces;
    const counts = maxPieces > this.copies && maxPieces < instance.taskCount;
    this.builder = new NetworkBuilder(instance, this.rules, counts, shape.mostArcs);
  }

  make(): DutyNetwork {
    const { copies, rules } = this;
    const repeats = rules.maxPieces > copies;
    let before: Int32Array | undefined;
    for (let piece = 0; piece < copies && copies <= this.instance.taskCount; piece++) {
      const nodes = this.addPiece(2 * piece);
      if (before) this.addBreaks(before, nodes, 2 * piece - 1);
      if (repeats && piece === copies - 1) this.addBreaks(nodes, nodes, 2 * piece);
      this.addWalks(nodes, piece === 0, piece + 1 >= rules.minPieces);
      before = nodes;
    }
    return this.builder.finish(this.rows);
  }

  /** A copy of the tasks, and the ways from one to the next on a bus. Returns nodes by task. */
  private addPiece(phase: number): Int32Array {
    const { instance, builder, rules } = this;
    const { fromTime, toTime, fromPlace, toPlace } = instance;
    const nodes = new Int32Array(instance.taskCount);
    const [arrivals, departures]: Stand[][] = [[], []];
    for (let task = 0; task < this.instance.taskCount; task++) {
      const leaves = leavesTrip(instance, task);
      const time = (leaves ? fromTime : toTime)[task];
      const node = builder.addNode({ kind: "task", task, phase, time, onBus: true });
      nodes[task] = node;
      if (leaves) arrivals.push({ node, time, place: fromPlace[task] });
      if (entersTrip(instance, task))
        departures.push({ node, time, place: toPlace[task] });
      else builder.addArc(nodes[task - 1], node, stepOf(0, 0, time - fromTime[task]));
    }
    const longest = Math.min(rules.maxPiece, rules.maxWork, rules.maxDuration);
    this.addWaits(arrivals, departures, {
      onBus: true,
      phase,
      travel: instance.drive,
      least: 0,
      // The resources end a long wait on a timeline.
      most: this.shape.waits === "direct" ? longest : Infinity,
      boarding: () => 0,
    });
    return nodes;
  }

  private addWalks(nodes: Int32Array, fromDepot: boolean, toDepot: boolean): void {
    const { walk, depot, placeCount, fromPlace, toPlace } = this.instance;
    for (let task = 0; task < this.instance.taskCount; task++) {
      const node = nodes[task];
      const there = walk[depot * placeCount + fromPlace[task]];
      const back = walk[toPlace[task] * placeCount + depot];
      if (fromDepot)
        this.builder.addArc(SOURCE, node, stepOf(0, there, this.boarding(node)));
      if (toDepot) this.builder.addArc(node, SINK, stepOf(0, back, this.alighting(node)));
    }
  }

  private addBreaks(before: Int32Array, after: Int32Array, phase: number): void {
    const { instance, builder, rules } = this;
    const { fromTime, toTime, fromPlace, toPlace } = instance;
    const [ends, starts]: Stand[][] = [[], []];
    for (let task = 0; task < this.instance.taskCount; task++) {
      if (fromTime[task] > -Infinity)
        starts.push({ node: after[task], time: fromTime[task], place: fromPlace[task] });
      const time = toTime[task];
      if (time === Infinity) continue;
      const node = builder.addNode({ kind: "relief", task, phase, time, onBus: false });
      builder.addArc(before[task], node, stepOf(0, 0, this.alighting(before[task])));
      ends.push({ node, time, place: toPlace[task] });
    }
    const direct = this.shape.waits === "direct";
    this.addWaits(ends, starts, {
      onBus: false,
      phase,
      travel: instance.walk,
      least: rules.minBreak,
      most: direct ? Math.min(rules.maxBreak, rules.maxDuration) : rules.maxBreak,
      boarding: (node) => this.boarding(node),
    });
  }

  /** Joins each source to the targets that it can reach with a wait of a legal length. */
  private addWaits(sources: Stand[], targets: Stand[], wait: Wait): void {
    const { builder, instance } = this;
    const { sites } = builder;
    const { onBus, phase } = wait;
    const byTime = (a: Terminal, b: Terminal) => a.time - b.time;
    const byPlace = new Map<number, Stand[]>();
    for (const target of targets.sort(byTime)) {
      const here = byPlace.get(target.place);
      if (here) here.push(target);
      else byPlace.set(target.place, [target]);
    }
    const placeOf = new Map(sources.map(({ node, place }) => [node, place]));

    for (const [place, here] of byPlace) {
      const travel = (node: number) =>
        wait.travel[(placeOf.get(node) as number) * instance.placeCount + place];
      const join = (tail: number, head: number, way: number, boarding: number) => {
        const minutes = Math.max(0, sites[head].time - boarding - sites[tail].time);
        const step = onBus
          ? stepOf(0, 0, minutes)
          : stepOf(Math.max(0, minutes - way), way, boarding);
        builder.addArc(tail, head, step);
      };
      const ready = sources
        .map(({ node, time }) => ({ node, time: time + travel(node) + wait.least }))
        .filter(({ time }) => time < Infinity);
      const windows = findWindows(ready.sort(byTime), here, wait.most - wait.least);
      const pairs = windows.reduce((sum, { first, end }) => sum + end - first, 0);
      // A timeline has up to two arcs for each source and four for each target.
      if (
        this.shape.waits === "direct" ||
        pairs <= 2 * windows.length + 4 * here.length
      ) {
        for (const { node, first, end } of windows) {
          for (const target of here.slice(first, end))
            join(node, target.node, travel(node), wait.boarding(target.node));
        }
        continue;
      }
      joinByTimeline(windows, here, {
        junction: (time) =>
          builder.addNode({ kind: "junction", task: -1, phase, time, onBus }),
        enter: (source, junction) => join(source, junction, travel(source), 0),
        wait: (junction, next) => join(junction, next, 0, 0),
        leave: (junction, target) => join(junction, target, 0, wait.boarding(target)),
      });
    }
  }

  /** The minutes from the start of a piece that starts with this node's task, to the node. */
  private boarding(node: number): number {
    const { task, time } = this.builder.sites[node];
    return time - this.instance.fromTime[task];
  }

  /** The minutes from the node to the end of a piece that ends with its task. */
  private alighting(node: number): number {
    const { task, time } = this.builder.sites[node];
    return this.instance.toTime[task] - time;
  }
}

function stepOf(resting: number, walking: number, driving: number): Step {
  return { duration: resting + walking + driving, work: walking + driving, driving };
}

/** No duty lasts longer, whatever its rules. */
export function lengthOfDay(instance: Instance): number {
  const { walk, depot, placeCount, fromPlace, toPlace, fromTime, toTime } = instance;
  let [start, end] = [Infinity, -Infinity];
  for (let task = 0; task < instance.taskCount; task++) {
    const leaving = fromTime[task] - walk[depot * placeCount + fromPlace[task]];
    const back = toTime[task] + walk[toPlace[task] * placeCount + depot];
    if (leaving > -Infinity) start = Math.min(start, leaving);
    if (back < Infinity) end = Math.max(end, back);
  }
  return Math.max(0, end - start);
}
