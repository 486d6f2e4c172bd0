import type { Network } from "@colgen/labeling";
import { type DutyRules, entersTrip, type Instance, SLACK } from "../instance";
import type { Rows } from "./rows";

/** What a node stands for. */
export interface Site {
  /** `task`: it has just been done. `relief`: a piece has ended with it. */
  readonly kind: "depot" | "task" | "relief" | "junction";
  readonly task: number;
  /** Twice the number of pieces before it, and one more between pieces. */
  readonly phase: number;
  readonly time: number;
  readonly onBus: boolean;
}

/** What an arc stands for, in minutes. */
export interface Step {
  readonly duration: number;
  /** The part of it that is work, and the part of that on a bus. */
  readonly work: number;
  readonly driving: number;
}

export interface DutyNetwork {
  readonly network: Network;
  /** By node. */
  readonly sites: readonly Site[];
}

interface Resource {
  /** On a bus, and off it. */
  readonly limits: readonly [number, number];
  use(step: Step, boards: boolean, alights: boolean): number;
}

/** The network would have more arcs than its memory allows. */
export class TooManyArcs extends Error {}

export const SOURCE = 0;
export const SINK = 1;

/** Collects nodes and arcs, and turns a duty type's limits into resources on them. */
export class NetworkBuilder {
  readonly sites: Site[] = [
    { kind: "depot", task: -1, phase: -1, time: -Infinity, onBus: false },
    { kind: "depot", task: -1, phase: Infinity, time: Infinity, onBus: false },
  ];
  private readonly resources: Resource[];
  private readonly tails: number[] = [];
  private readonly heads: number[] = [];
  private readonly costs: number[] = [];
  private readonly uses: number[] = [];

  constructor(
    private readonly instance: Instance,
    private readonly rules: DutyRules,
    countsPieces: boolean,
    private readonly mostArcs: number,
  ) {
    this.resources = resourcesOf(rules, countsPieces);
  }

  addNode(site: Site): number {
    if (this.sites.length > this.mostArcs) throw new TooManyArcs();
    return this.sites.push(site) - 1;
  }

  /** A step that no duty has room for is left out. */
  addArc(tail: number, head: number, step: Step): void {
    const { maxDuration, maxWork, maxPiece, fixedCost } = this.rules;
    const fits =
      step.duration <= maxDuration + SLACK &&
      step.work <= maxWork + SLACK &&
      step.driving <= maxPiece + SLACK;
    if (!fits) return;
    if (this.tails.push(tail) > this.mostArcs) throw new TooManyArcs();
    this.heads.push(head);
    this.costs.push(
      this.instance.costPerMinute * step.work + (tail === SOURCE ? fixedCost : 0),
    );
    const [before, after] = [this.sites[tail].onBus, this.sites[head].onBus];
    for (const resource of this.resources)
      this.uses.push(resource.use(step, after && !before, before && !after));
  }

  /** Numbers the nodes so that arcs lead upwards, piece by piece, as the kernel likes best. */
  finish({ taskRow, stockRow }: Rows): DutyNetwork {
    const { resources, tails, heads } = this;
    const order = this.sortNodes();
    const numbers = new Int32Array(order.length);
    order.forEach((node, at) => (numbers[node] = at));
    const sites = order.map((node) => this.sites[node]);

    const entries: [arc: number, row: number, value: number][] = [];
    tails.forEach((tail, arc) => {
      const [from, to] = [this.sites[tail], this.sites[heads[arc]]];
      if (from.onBus === to.onBus) return;
      const { task } = from.onBus ? from : to;
      const pullsOut = entersTrip(this.instance, task);
      if (stockRow[task] >= 0 && pullsOut === to.onBus)
        entries.push([arc, stockRow[task], pullsOut ? 1 : -1]);
    });
    const upper = sites.flatMap(({ onBus }) =>
      resources.map(({ limits }) => limits[onBus ? 0 : 1] + SLACK),
    );
    const network: Network = {
      nodeCount: sites.length,
      resourceCount: resources.length,
      source: numbers[SOURCE],
      sink: numbers[SINK],
      task: Int32Array.from(sites, ({ kind, task }) =>
        kind === "task" ? taskRow[task] : -1,
      ),
      lower: new Float64Array(upper.length),
      upper: Float64Array.from(upper),
      tail: Int32Array.from(tails).map((node) => numbers[node]),
      head: Int32Array.from(heads).map((node) => numbers[node]),
      cost: Float64Array.from(this.costs),
      use: Float64Array.from(this.uses),
      earliest: new Float64Array(),
      latest: new Float64Array(),
      entryArc: Int32Array.from(entries, ([arc]) => arc),
      entryRow: Int32Array.from(entries, ([, row]) => row),
      entryValue: Float64Array.from(entries, ([, , value]) => value),
    };
    return { network, sites };
  }

  /** By phase and time, but each node after those that lead to it. */
  private sortNodes(): number[] {
    const { sites, tails, heads } = this;
    const before = sites.map((): number[] => []);
    heads.forEach((head, arc) => before[head].push(tails[arc]));
    const seen = new Uint8Array(sites.length);
    const order: number[] = [];
    const wanted = [...sites.keys()].sort(
      (a, b) => sites[a].phase - sites[b].phase || sites[a].time - sites[b].time,
    );
    for (const start of wanted) {
      if (seen[start]) continue;
      seen[start] = 1;
      for (const stack = [start]; stack.length > 0;) {
        const next = before[stack[stack.length - 1]].pop();
        if (next === undefined) order.push(stack.pop() as number);
        else if (!seen[next]) seen[stack[stack.push(next) - 1]] = 1;
      }
    }
    return order;
  }
}

/** Duration, which must be finite, and those limits that it does not imply. */
function resourcesOf(rules: DutyRules, countsPieces: boolean): Resource[] {
  const { maxDuration, maxWork, minPiece, maxPiece, minPieces, maxPieces, minBreak } =
    rules;
  const resources: Resource[] = [
    { limits: [maxDuration, maxDuration], use: ({ duration }) => duration },
  ];
  if (maxWork < maxDuration - minBreak * (minPieces - 1))
    resources.push({ limits: [maxWork, maxWork], use: ({ work }) => work });
  // Off the bus there is room for none of these two, which both checks and resets them.
  if (maxPiece < Math.min(maxDuration, maxWork)) {
    resources.push({
      limits: [maxPiece, 0],
      use: ({ driving }, _, alights) => driving - (alights ? maxPiece : 0),
    });
  }
  if (minPiece > 0) {
    resources.push({
      limits: [minPiece, 0],
      use: ({ driving }, boards) => (boards ? minPiece : 0) - driving,
    });
  }
  if (countsPieces)
    resources.push({
      limits: [maxPieces, maxPieces],
      use: (_, boards) => Number(boards),
    });
  return resources;
}
