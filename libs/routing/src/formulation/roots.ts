import type { Root } from "@colgen/engine";
import { listAt, type Lists, packLists } from "@colgen/labeling";
import type { Foothold } from "../bound/hand-over";
import type { Instance } from "../instance";
import { vehicleSum } from "./branch-candidates";
import { toInequality } from "./capacity-cuts";
import { pathOf } from "./paths";

/** A foothold in the formulation's terms. `typeRows` are by type: the row that limits its count, if any. */
export function rootOf(
  instance: Instance,
  foothold: Foothold,
  { rows, typeRows }: { rows: number; typeRows: readonly (readonly number[])[] },
): Root {
  const { vehicles, vehicleDual, bound, keeps } = foothold;
  const count = instance.size - instance.depotCount;
  const duals = new Float64Array(rows);
  duals.set(foothold.duals);
  typeRows.forEach((own, type) => {
    for (const row of own) duals[row] = foothold.typeDuals[type];
  });
  return {
    bound,
    duals,
    branches: [{ ...vehicleSum(count), ...vehicles, dual: vehicleDual }],
    cuts: foothold.cuts.map(({ cut, dual }) => ({ ...toInequality(cut, count), dual })),
    paths: foothold.tours.map((tour) => pathOf(instance, tour)),
    keeps: keeps && ((type, tail, head) => keeps(type, tail, Math.min(head, count))),
  };
}

/** The neighbours that the footholds' duals rest on, filled up to the usual number with the `nearest`. */
export function mergeNeighbours(footholds: readonly Foothold[], nearest: Lists): Lists {
  return packLists(
    Array.from({ length: nearest.starts.length - 1 }, (_, node) => {
      const needed = new Set(
        footholds.flatMap(({ neighbours }) => [...listAt(neighbours, node)]),
      );
      const usual = listAt(nearest, node);
      const size = Math.max(needed.size, usual.length);
      return [...new Set([...needed, ...usual])].slice(
        0,
        Math.min(size, MOST_NEIGHBOURS),
      );
    }),
  );
}

const MOST_NEIGHBOURS = 12;
