import type { PathProblem } from "@colgen/model";
import { sum } from "../statistics";

/** PathWyse adds costs in 32 bits. Half of their range leaves room for the toll. */
const MOST_COST = 2 ** 30;

/**
 * PathWyse ranks a node's neighbours by the cost of the step to each. With a node's
 * weight on the arcs that leave it, that is by distance. The last node is the depot
 * again: a toll there, refunded at the start, keeps it out of every neighbourhood.
 */
export function formatPathWyseInstance(problem: PathProblem): string {
  const { capacity, demands, weights, distances } = problem;
  const end = demands.length;
  const scale = costScale(problem);
  const whole = (value: number) => Math.round(scale * value);
  const toll = whole(Math.max(...distances.flat())) + 1;
  const arcs = distances.flatMap((row, from) =>
    row.flatMap((distance, to) =>
      to === from ? [] : `${from} ${to || end} ${whole(distance) + whole(weights[from])}`,
    ),
  );
  const section = (name: string, lines: string[]) => [name, ...lines, "END"];
  return [
    `SIZE : ${end + 1}`,
    "DIRECTED : 1",
    "CYCLIC : 1",
    "ORIGIN : 0",
    `DESTINATION : ${end}`,
    "RESOURCES : 1",
    ...section("RES_TYPE", ["0 CAP"]),
    ...section("RES_BOUND", [`0 0 ${capacity}`]),
    ...section("EDGE_COST", arcs),
    ...section("NODE_COST", [`0 ${-toll}`, `${end} ${toll}`]),
    ...section(
      "NODE_CONSUMPTION",
      demands.map((demand, node) => `0 ${node} ${demand}`),
    ),
  ].join("\n");
}

/** It reads integers only, so fractions get the power of ten that leaves most room. */
function costScale({ weights, distances }: PathProblem): number {
  if ([...weights, ...distances.flat()].every(Number.isInteger)) return 1;
  const dearestTour = sum(
    distances.map((row, node) => Math.max(...row) + Math.abs(weights[node])),
  );
  return 10 ** Math.floor(Math.log10(MOST_COST / dearestTour));
}
