import type { Lists } from "@colgen/labeling";
import { innerProduct, type Range } from "@colgen/lp";
import type { CapacityCut } from "../formulation/capacity-cuts";
import type { Tour } from "../instance";
import { nearArcs } from "./arcs";
import type { Ascent } from "./ascent";
import { visitsOf } from "./grid";
import { COUNT, TYPE_ROWS } from "./lagrangian";
import type { Relaxation } from "./relaxation";

/** What an ascent has learned of the plans in its range of vehicles, for column generation to start from. */
export interface Foothold {
  readonly vehicles: Range;
  readonly bound: number;
  /** By customer; by type, of its count; and of the number of vehicles. */
  readonly duals: Float64Array;
  readonly typeDuals: readonly number[];
  readonly vehicleDual: number;
  readonly cuts: readonly { readonly cut: CapacityCut; readonly dual: number }[];
  readonly neighbours: Lists;
  /** Relaxed routes near the optimum. They may repeat customers and break rules. */
  readonly tours: readonly Tour[];
  /** False for an arc that no plan below the cutoff has. The depot is node n. */
  readonly keeps?: (type: number, tail: number, head: number) => boolean;
}

/** Past this, a table of all arcs costs more than fixing them saves. */
const MOST_ARCS = 250_000;

/** None where the ascent has no plan below `cutoff`. */
export function handOver(
  relaxation: Relaxation,
  ascent: Ascent,
  cutoff: number,
): Foothold[] {
  const { instance, loads } = relaxation;
  const { lagrangian, duals, sample } = ascent;
  const open = ascent.bounds.below(cutoff);
  if (!open) return [];
  const vehicles = { lower: open.lower, upper: open.upper };
  const { slope, keeps } = fixArcs(relaxation, ascent, vehicles, cutoff);
  const { type, head } = sample.arcs;
  return [
    {
      vehicles,
      bound: open.least,
      duals: duals.slice(0, loads.length),
      typeDuals: instance.fleet.map(
        (_, at) => -duals[loads.length + TYPE_ROWS * at + COUNT],
      ),
      vehicleDual: slope,
      cuts: lagrangian.cuts
        .map((cut, at) => ({ cut, dual: duals[lagrangian.firstCut + at] }))
        .filter(({ dual }) => dual > 0),
      neighbours: ascent.neighbourhoods.lists,
      tours: sample.routes.map((route) => ({
        vehicle: type[route[0]],
        stops: route.slice(0, -1).map((arc) => head[arc] + instance.depotCount),
      })),
      keeps,
    },
  ];
}

/** A plan with an arc has a route through it, and other routes that are no cheaper than the least. */
function fixArcs(
  relaxation: Relaxation,
  ascent: Ascent,
  { lower, upper }: Range,
  cutoff: number,
): { slope: number } & Pick<Foothold, "keeps"> {
  const { instance, table, near, stops } = relaxation;
  const { lagrangian, duals, grids, without } = ascent;
  // Each grid also has the return to the depot.
  const visits = visitsOf(grids) + grids.length;
  const fits =
    visits * near.nodes <= MOST_ARCS &&
    relaxation.holdsAll(grids) &&
    !without.includes("arc-fixing");
  const arcs = fits
    ? nearArcs(grids, instance.fleet.length, () => 0, Infinity)
    : ascent.sample.arcs;
  ascent.load(arcs);
  const { least, error } = table.solve(lagrangian.describe(arcs).reducedCosts(duals));
  const slope = least < Infinity ? least : 0;
  if (!fits) return { slope };

  const through = table.through(arcs.size);
  const others = Math.min((Math.max(1, lower) - 1) * slope, (upper - 1) * slope);
  const value = innerProduct(lagrangian.sides, duals);
  // Costs from the depot may be twice as large as those to it, and so may their rounding.
  const margin =
    (upper + 3) * (stops + 1) * error + 1e-6 * (Math.abs(cutoff) + Math.abs(value));
  const kept = new Set(
    arcs.keys.filter((_, arc) => value + others + through[arc] < cutoff + margin),
  );
  return { slope, keeps: (...arc) => kept.has(arcs.keyOf(...arc)) };
}
