import { roundDistance, type Customer, type RoutingProblem } from "@colgen/model";

/** Keeps an arc that arrives just at closing time, whatever rounding does. */
const TIME_TOLERANCE = 1e-9;

export interface Node {
  demand: number;
  open: number;
  close: number;
}

export interface Arc {
  from: number;
  to: number;
  distance: number;
  /** The service at `from`, and the drive. */
  duration: number;
}

/** Node 0 is the depot. */
export interface ArcNetwork {
  nodes: Node[];
  arcs: Arc[];
  capacity: number;
  fleet: number;
}

/**
 * The arcs that some route could use, in a problem like Solomon's or Augerat's: one depot,
 * one vehicle type, positive demands, and windows everywhere or nowhere.
 */
export function buildArcNetwork(problem: RoutingProblem): ArcNetwork {
  const places: Customer[] = [problem.depots[0], ...problem.customers];
  const { capacity = Infinity, count = Infinity } = problem.vehicles[0];
  const link = (from: number, to: number): Arc => {
    const { x = 0, y = 0, service = 0 } = places[from];
    const length = Math.hypot(x - (places[to].x ?? 0), y - (places[to].y ?? 0));
    const distance = roundDistance(length, problem.rounding ?? "none");
    return { from, to, distance, duration: service + distance };
  };

  const { open: dawn = 0, close: dusk = Infinity } = places[0];
  const nodes = places.map(({ demand = 0, open = 0, close = Infinity }, node) => ({
    demand,
    open: Math.max(open, dawn + link(0, node).duration),
    close: Math.min(close, dusk - link(node, 0).duration),
  }));
  const isUsable = ({ from, to, duration }: Arc) =>
    from !== to &&
    nodes[from].demand + nodes[to].demand <= capacity &&
    nodes[from].open + duration <= nodes[to].close + TIME_TOLERANCE;
  const arcs = nodes.flatMap((_, from) => nodes.map((_, to) => link(from, to)));
  const fleet = Math.min(count, problem.maxVehicles ?? Infinity, places.length - 1);
  return { nodes, arcs: arcs.filter(isUsable), capacity, fleet };
}
