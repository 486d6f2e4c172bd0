import type { Screen } from "@colgen/engine";
import type { Lists, Network } from "@colgen/labeling";
import { Arcs } from "./arcs";
import { cellsOf } from "./grid";
import type { Relaxation } from "./relaxation";

/** Of one step of one edge, in both passes. */
const WORK_PER_CELL = 2;

/**
 * By type: the fine grids as a screen for its network, or undefined where a table of all arcs
 * would not fit. They share the relaxation's table.
 */
export function createScreens(
  relaxation: Relaxation,
  neighbours: Lists,
): (Screen | undefined)[] {
  const { instance, fine, table, near, stops } = relaxation;
  const { nodes, types } = near;
  let loaded: { network: Network; order: Int32Array } | undefined;
  return instance.fleet.map((_, type) => {
    const grids = fine.filter((grid) => grid.type === type);
    if (grids.length === 0 || !relaxation.holdsAll(grids)) return undefined;

    const load = (network: Network) => {
      const keys = Array.from(network.tail, (tail, arc) =>
        near.keyOf(type, tail, Math.min(network.head[arc], nodes - 1)),
      );
      const arcs = new Arcs(nodes, types, keys);
      relaxation.load(grids, arcs, neighbours);
      return {
        network,
        order: Int32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b]),
      };
    };
    return {
      workPerArc: (WORK_PER_CELL * cellsOf(grids)) / nodes,
      measure(network, costs) {
        const before = table.work;
        if (loaded?.network !== network) loaded = load(network);
        const { order } = loaded;
        const { error } = table.solve(Float64Array.from(order, (arc) => costs[arc]));
        const through = new Float64Array(order.length);
        // Costs from the depot may be twice as large as those to it, and so may their rounding.
        const margin = 3 * (stops + 1) * error;
        table
          .through(order.length)
          .forEach((cost, at) => (through[order[at]] = cost - margin));
        return { through, work: table.work - before };
      },
    };
  });
}
