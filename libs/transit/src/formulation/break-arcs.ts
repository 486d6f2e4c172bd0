import type { OptionalArcs } from "@colgen/engine";
import { entersTrip, type Instance, leavesTrip } from "../instance";
import type { DutyNetwork, Site } from "./network-builder";

const ENDS = ["tail", "head"];
const KINDS = ["into a trip", "last segment", "out of a trip", "junction"];

/** The arcs by which a driver goes from the end of a piece towards the next, which are most arcs. */
export function breakArcs(instance: Instance, { sites }: DutyNetwork): OptionalArcs {
  const times = sites.map(({ time }) => time).filter(Number.isFinite);
  const dawn = times.reduce((least, time) => Math.min(least, time), Infinity);
  const day = times.reduce((most, time) => Math.max(most, time), dawn) - dawn || 1;
  const describeSite = ({ time, task }: Site) => {
    const kinds =
      task < 0
        ? [false, false, false, true]
        : [
            entersTrip(instance, task),
            !leavesTrip(instance, task) && leavesTrip(instance, task + 1),
            leavesTrip(instance, task),
            false,
          ];
    return [(time - dawn) / day, ...kinds.map(Number)];
  };
  const described: number[][] = [];
  const of = (node: number) => (described[node] ??= describeSite(sites[node]));
  return {
    has: (tail) => sites[tail].kind === "relief",
    features: ENDS.flatMap((end) => ["time", ...KINDS].map((name) => `${end} ${name}`)),
    describe: (tail, head) => [...of(tail), ...of(head)],
  };
}
