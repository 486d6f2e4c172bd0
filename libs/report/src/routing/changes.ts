import type { Customer, RoutingPlan, RoutingProblem } from "@colgen/model";

export interface Earlier {
  plan: RoutingPlan;
  problem?: RoutingProblem;
}

export type Edge = [from: string, to: string];

export interface Changes {
  edges: Record<"kept" | "dropped" | "fresh", Edge[]>;
  /** Route numbers are each plan's own. */
  moved: { id: string; from: number; to: number }[];
  /** Without the earlier problem: those that the earlier plan did not serve. */
  added: string[];
  gone: string[];
  /** Served before, still in the problem, and now left out. */
  leftOut: string[];
  demands: { id: string; from: number; to: number }[];
}

export function findChanges(
  problem: RoutingProblem,
  plan: RoutingPlan,
  earlier: Earlier,
): Changes {
  const [before, after] = [routeNumbers(earlier.plan), routeNumbers(plan)];
  const today = new Set(problem.customers.map(({ id }) => id));
  const known = new Map<string, Customer | undefined>(
    earlier.problem?.customers.map((customer) => [customer.id, customer]) ??
      [...before.keys()].map((id) => [id, undefined]),
  );
  return {
    edges: compareEdges(
      edgesOf(earlier.problem ?? problem, earlier.plan),
      edgesOf(problem, plan),
      isReversible(problem),
    ),
    moved: findMoved(before, after),
    added: [...(earlier.problem ? today : after.keys())].filter((id) => !known.has(id)),
    gone: [...known.keys()].filter((id) => !today.has(id)),
    leftOut: [...before.keys()].filter((id) => today.has(id) && !after.has(id)),
    demands: problem.customers.flatMap(({ id, demand: to = 0 }) => {
      const old = known.get(id);
      const from = old?.demand ?? 0;
      return old && from !== to ? { id, from, to } : [];
    }),
  };
}

function routeNumbers({ routes }: RoutingPlan): Map<string, number> {
  return new Map(
    routes.flatMap(({ stops }, index) => stops.map(({ id }) => [id, index + 1])),
  );
}

function edgesOf({ vehicles, depots }: RoutingProblem, { routes }: RoutingPlan): Edge[] {
  return routes.flatMap(({ vehicle, stops }) => {
    if (stops.length === 0) return [];
    const depot = vehicles.find(({ id }) => id === vehicle)?.depot ?? depots[0].id;
    const ids = [depot, ...stops.map(({ id }) => id), depot];
    return ids.slice(1).map((to, index): Edge => [ids[index], to]);
  });
}

/** As in the result's `replan`: direction matters only where times or distances make it. */
function isReversible({
  depots,
  customers,
  vehicles,
  distances,
}: RoutingProblem): boolean {
  const isTimed =
    [...depots, ...customers, ...vehicles].some(({ close }) => close !== undefined) ||
    vehicles.some(({ maxDuration }) => maxDuration !== undefined);
  const isSymmetric = (distances ?? []).every((row, from, rows) =>
    row.every((distance, to) => distance === rows[to][from]),
  );
  return !isTimed && isSymmetric;
}

/** A route of one stop can have one edge twice, so edges are paired off. */
function compareEdges(before: Edge[], after: Edge[], reversible: boolean) {
  const nameOf = (edge: Edge) => JSON.stringify(reversible ? edge.toSorted() : edge);
  const unpaired = new Map<string, Edge[]>();
  for (const edge of after)
    unpaired.set(nameOf(edge), [...(unpaired.get(nameOf(edge)) ?? []), edge]);
  const kept: Edge[] = [];
  const dropped: Edge[] = [];
  for (const edge of before)
    (unpaired.get(nameOf(edge))?.pop() ? kept : dropped).push(edge);
  return { kept, dropped, fresh: [...unpaired.values()].flat() };
}

/** Routes have no names, so old and new are paired, those sharing the most customers first. */
function findMoved(before: Map<string, number>, after: Map<string, number>) {
  const stayers = [...after].flatMap(([id, to]) => {
    const from = before.get(id);
    return from === undefined ? [] : { id, from, to };
  });
  const pairs = new Map<string, { from: number; to: number; shared: number }>();
  for (const { from, to } of stayers) {
    const name = `${from} ${to}`;
    pairs.set(name, { from, to, shared: (pairs.get(name)?.shared ?? 0) + 1 });
  }
  const successors = new Map<number, number>();
  const taken = new Set<number>();
  for (const { from, to } of [...pairs.values()].sort((a, b) => b.shared - a.shared)) {
    if (successors.has(from) || taken.has(to)) continue;
    successors.set(from, to);
    taken.add(to);
  }
  return stayers.filter(({ from, to }) => successors.get(from) !== to);
}
