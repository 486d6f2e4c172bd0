import { tabulate } from "@colgen/model";
import type { Instance, Tour } from "../instance";
import type { Chain } from "./chains";
import { isReversible } from "./edges";
import { joinStops, type Stretch } from "./stretch";

/** The smaller problem whose plans are those that hold every chain. They cost the same in both. */
export interface Contraction {
  readonly instance: Instance;
  expand(tours: readonly Tour[]): Tour[];
  /** Of tours that hold every chain. */
  shrink(tours: readonly Tour[]): Tour[];
}

/** A place of the smaller problem. */
interface Node extends Stretch {
  /** The places at which it is entered and left. */
  readonly first: number;
  readonly last: number;
  /** What it expands to; for a chain's end, where that end is reached first. */
  readonly stops: readonly number[];
  readonly penalty: number;
  readonly partner: number;
}

/**
 * A chain becomes one place, or where routes can be reversed its two ends, which are partners:
 * it can then be run either way. The chains must be feasible and share no customer.
 */
export function contract(whole: Instance, chains: readonly Chain[]): Contraction {
  const nodes = listNodes(whole, chains);
  const size = nodes.length;
  const reversible = isReversible(whole);
  const between = (matrix: Float64Array, from: number, to: number) =>
    matrix[nodes[from].last * whole.size + nodes[to].first];
  const distance = tabulate(size, (from, to) => {
    const { length, partner } = nodes[from];
    if (from === to) return 0;
    if (reversible) return partner === to ? length : between(whole.distance, from, to);
    return length + between(whole.distance, from, to);
  });
  const byPlace = (field: "demand" | "open" | "close" | "service" | "penalty") =>
    Float64Array.from(nodes, (node) => node[field]);
  const numbers = new Map(nodes.map(({ first }, number) => [first, number]));
  return {
    instance: {
      ...whole,
      size,
      distance,
      duration: whole.timed
        ? tabulate(size, (from, to) => between(whole.duration, from, to))
        : distance,
      demand: byPlace("demand"),
      open: byPlace("open"),
      close: byPlace("close"),
      service: byPlace("service"),
      penalty: byPlace("penalty"),
      symmetric: reversible,
      partner: reversible ? Int32Array.from(nodes, ({ partner }) => partner) : undefined,
    },
    expand: (tours) =>
      tours.map(({ vehicle, stops }) => ({
        vehicle,
        stops: stops.flatMap((stop, at) =>
          nodes[stop].partner === stops[at - 1] ? [] : nodes[stop].stops,
        ),
      })),
    shrink: (tours) =>
      tours.map(({ vehicle, stops }) => ({
        vehicle,
        stops: stops.flatMap((stop) => numbers.get(stop) ?? []),
      })),
  };
}

function listNodes(whole: Instance, chains: readonly Chain[]): Node[] {
  const chained = new Set(chains.flat());
  const nodeOf = (stops: readonly number[]): Node => ({
    ...(joinStops(whole, stops) as Stretch),
    stops,
    first: stops[0],
    last: stops[stops.length - 1],
    // A fixed edge is in the plan, so its ends are served.
    penalty: stops.length > 1 ? Infinity : whole.penalty[stops[0]],
    partner: -1,
  });
  const nodes = [...whole.demand.keys()]
    .filter((place) => !chained.has(place))
    .map((place) => nodeOf([place]));
  for (const chain of chains) {
    const node = nodeOf(chain);
    if (!isReversible(whole)) {
      nodes.push(node);
      continue;
    }
    const end = { ...node, demand: node.demand / 2 };
    nodes.push(
      { ...end, last: node.first, partner: nodes.length + 1 },
      { ...end, first: node.last, stops: chain.toReversed(), partner: nodes.length },
    );
  }
  return nodes;
}
