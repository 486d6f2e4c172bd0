import {
  findCostGrid,
  type Formulation,
  type Screen,
  type Subproblem,
} from "@colgen/engine";
import { guardFreeCycles } from "@colgen/labeling";
import type { Relaxation } from "@colgen/model";
import type { Resource } from "../bound/grid";
import type { Foothold } from "../bound/hand-over";
import type { Instance } from "../instance";
import { findBranchCandidates } from "./branch-candidates";
import { loadsOf, separateCapacityCuts, toInequality } from "./capacity-cuts";
import { findClusters } from "./clusters";
import { costParts } from "./cost-parts";
import type { CostRange } from "./cost-range";
import { nearestNeighbours, neighbourCount } from "./neighbours";
import type { Reach } from "./reach";
import { mergeNeighbours, rootOf } from "./roots";
import { buildNetwork } from "./route-network";

const CUTS_PER_ROUND = 60;
const FIRST_RELAXATION = "ng8";
/** Larger ng-sets than this are reached by tightening, from this size. */
const DIRECT_NEIGHBOURS = 7;

/** What is known of an instance before any LP. */
export interface Survey {
  /** By vehicle type. */
  readonly reaches: readonly Reach[];
  readonly range: CostRange;
  /** The one that limits routes most. */
  readonly resource?: Resource;
  readonly screens?: readonly (Screen | undefined)[];
  readonly footholds?: readonly Foothold[];
}

/** One row for each customer and each limited fleet; one network for each vehicle type. */
export function formulate(
  instance: Instance,
  survey: Survey,
  relaxation?: Relaxation,
): Formulation {
  const { size, depotCount, distance, fleet, maxVehicles, partner } = instance;
  const count = size - depotCount;
  const rows = Array.from({ length: count }, () => ({ lower: 1, upper: 1 }));
  const limit = (upper: number) =>
    upper < count ? [rows.push({ lower: -Infinity, upper }) - 1] : [];
  const sharedRows = limit(maxVehicles);
  const remembered = neighbourCount(relaxation ?? FIRST_RELAXATION);
  const nearest = nearestNeighbours(
    count,
    remembered,
    // A path must remember a partner, or it would earn by going to and fro between the two.
    (from, to) =>
      partner?.[from + depotCount] === to + depotCount
        ? -1
        : distance[(from + depotCount) * size + to + depotCount],
  );
  const { footholds } = survey;
  const neighbours = footholds ? mergeNeighbours(footholds, nearest) : nearest;
  const typeRows = fleet.map((type) => limit(type.count));

  const subproblems = fleet.map((type, index): Subproblem => {
    const fleetRows = [...sharedRows, ...typeRows[index]];
    const literal = relaxation !== undefined;
    const plain = buildNetwork(instance, {
      type,
      reach: survey.reaches[index],
      fleetRows,
      literal,
      isLoadFirst: survey.resource === "load",
      parting: 2 ** Math.ceil(Math.log2(2 * survey.range.worst + 1)),
    });
    // Cycles that use next to nothing could be run for so long that labeling would not end.
    const network = guardFreeCycles(plain, literal ? 1e-9 : 1 / (20 * count));
    return {
      network,
      maxPaths: Math.min(count, type.count, maxVehicles),
      neighbours,
      screen: survey.screens?.[index],
      optionalArcs: {
        has: (tail, head) => tail < count && head < count,
        features: [],
        describe: () => [],
      },
      twoCycle: relaxation === "2-cycle",
      tightening: {
        resources: network === plain ? 1 : 2,
        neighbours: remembered > DIRECT_NEIGHBOURS ? DIRECT_NEIGHBOURS : Infinity,
      },
    };
  });

  const penalties = instance.penalty.subarray(depotCount);
  const loads = loadsOf(instance);
  let clusterings: Int32Array[] | undefined;
  const dualGuess = new Float64Array(rows.length);
  dualGuess.set(survey.range.shares);
  return {
    rows,
    subproblems,
    variables: [...penalties].flatMap((cost, row) =>
      cost < Infinity ? [{ cost, lower: 0, upper: 1, indices: [row], values: [1] }] : [],
    ),
    costGrid: findCostGrid(costParts(instance)),
    leastCost: survey.range.least,
    worstCost: survey.range.worst,
    dualGuess,
    roots: footholds?.map((foothold) =>
      rootOf(instance, foothold, { rows: rows.length, typeRows }),
    ),
    // A beam would drop every label that has paid for one partner and not yet reached the other.
    efforts: partner && [],
    separate: (flows) =>
      separateCapacityCuts(loads, flows, CUTS_PER_ROUND).map((cut) =>
        toInequality(cut, count),
      ),
    branchCandidates: (flows) =>
      findBranchCandidates(instance, (clusterings ??= findClusters(instance)), flows),
  };
}
