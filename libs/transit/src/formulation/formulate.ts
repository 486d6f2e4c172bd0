import { type Formulation, findCostGrid, type Path } from "@colgen/engine";
import { packLists } from "@colgen/labeling";
import { type DutyRules, type Instance, type Shift, SLACK } from "../instance";
import type { SpanPrice } from "../search/bus-flow";
import { guessDuals } from "./dual-guess";
import { findBranchCandidates } from "./branch-candidates";
import { breakArcs } from "./break-arcs";
import { buildNetworks, lengthOfDay, type NetworkShape } from "./duty-network";
import { pathOf, shiftOf } from "./duty-paths";
import { layOutRows, stockValues, stockVariables } from "./rows";

export interface Framing extends NetworkShape {
  /** No solution costs less. */
  readonly leastCost: number;
  /** On timelines: how many dives in a row may fail, once the numbers of buses and duties are whole. */
  readonly dives?: number;
  /** As `findLeastCost` gives it. */
  readonly share: SpanPrice;
}

export interface TransitFormulation extends Formulation {
  pathOf(shift: Shift): Path | undefined;
  readonly shiftOf: (path: Path) => Shift;
  /** The task that has this row, or -1. */
  readonly taskOf: (row: number) => number;
}

/** A row for each task and for the depot's stock of buses; a network for each duty type. Undefined if the networks would have too many arcs. */
export function formulate(
  instance: Instance,
  framing: Framing,
): TransitFormulation | undefined {
  const { dutyTypes, busCost, costPerMinute, tripCount, taskCount } = instance;
  const rows = layOutRows(instance);
  const variables = stockVariables(instance, rows);
  const networks = buildNetworks(instance, rows, framing);
  if (!networks) return undefined;
  const dearest = Math.max(...dutyTypes.map(({ fixedCost }) => fixedCost));
  const forADay = costPerMinute * lengthOfDay(instance);
  // One task can be the cause of a bus and of a duty or two.
  const dualCeiling = 2.5 * (busCost + dearest + forADay);
  return {
    rows: rows.ranges,
    variables,
    variablesFor: (sums) => stockValues(rows, variables.length, sums),
    subproblems: networks.map(({ network }, type) => ({
      network,
      maxPaths: taskCount,
      leastPathCost: leastDutyCost(dutyTypes[type], costPerMinute),
      neighbours: packLists(new Array<number[]>(network.nodeCount).fill([])),
      optionalArcs: breakArcs(instance, networks[type]),
      twoCycle: false,
      tightening: { resources: network.resourceCount, neighbours: Infinity },
    })),
    costGrid: findCostGrid([[busCost], ...networks.map(({ network }) => network.cost)]),
    leastCost: framing.leastCost,
    worstCost: busCost * tripCount + taskCount * (dearest + forADay),
    // Exact pricing takes about as long as a step of the master.
    efforts: [],
    // Enumeration keeps one path for each set of tasks, but such duties can differ in buses.
    without: ["enumeration", "ng-growth", "rank-1-cuts"],
    partial: framing.waits === "timelines" ? { dives: framing.dives ?? 0 } : undefined,
    dualCeiling,
    dualGuess: guessDuals(instance, rows, framing.share, dualCeiling),
    branchCandidates: (flows, values) =>
      findBranchCandidates(instance, networks, flows, values, framing.waits === "direct"),
    pathOf: (shift) => pathOf(networks[shift.type], shift),
    shiftOf: (path) => shiftOf(networks[path.subproblem], path),
    taskOf: (row) => rows.taskRow.indexOf(row),
  };
}

function leastDutyCost(
  { fixedCost, minPieces, minPiece }: DutyRules,
  costPerMinute: number,
): number {
  return fixedCost + costPerMinute * minPieces * Math.max(0, minPiece - SLACK);
}
