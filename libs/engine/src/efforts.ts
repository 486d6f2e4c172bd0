import type { Effort } from "./formulation";
import type { Selection } from "./selection/selection";
import { EXACT } from "./space";

/** Two beams on each node's best arcs, and then all labels on them. */
export const BEST_ARCS: readonly Effort[] = [
  { arcLimit: 8, bucketLimit: 2 },
  { arcLimit: 12, bucketLimit: 12 },
  { arcLimit: 14, bucketLimit: 0 },
];

/** What `reduced-cost` keeps of each node's arcs, before it takes all. */
const ARC_LIMITS = [10, 20];

/** The stages of pricing. Those that already keep the best arcs are `reduced-cost` as they are. */
export function chooseEfforts(
  heuristics: readonly Effort[],
  arcs: Selection["arcs"] | undefined,
): Effort[] {
  const adds =
    arcs?.endsWith("reduced-cost") && heuristics.every(({ arcLimit }) => arcLimit === 0);
  const { bucketLimit } = heuristics.at(0) ?? EXACT;
  return [
    ...(adds ? ARC_LIMITS.map((arcLimit) => ({ arcLimit, bucketLimit })) : []),
    ...heuristics,
    EXACT,
  ];
}

/** On a reduced network, only `ml-reduced-cost` thins the arcs further. */
export function reducedEfforts(
  efforts: readonly Effort[],
  arcs: Selection["arcs"] | undefined,
): readonly Effort[] {
  if (arcs === "ml-reduced-cost") return efforts;
  const beams = new Set(efforts.map(({ bucketLimit }) => bucketLimit));
  return [...beams].map((bucketLimit) => ({ arcLimit: 0, bucketLimit }));
}
