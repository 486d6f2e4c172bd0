import { quote } from "@colgen/model";
import {
  type Amounts,
  type ChosenPath,
  type PathNetwork,
  type PathProblem,
  SINK,
  SOURCE,
} from "./path-problem";

export interface Solution {
  readonly paths: readonly Omit<ChosenPath, "cost">[];
  /** In the order of the problem's. */
  readonly variables: readonly number[];
}

export interface Priced {
  readonly cost: number;
  readonly paths: ChosenPath[];
  readonly variables: Record<string, number>;
}

/** What rounding may add: to a resource, relative to its limit, and to a row. */
const RESOURCE_TOLERANCE = 1e-9;
const ROW_TOLERANCE = 1e-6;

type Add = (amounts: Amounts | undefined) => void;

/**
 * Prices solutions from the caller's own ids and numbers, and shares no code with the
 * formulation. In place of a solution that breaks a rule comes that rule, as text.
 */
export function createChecker(problem: PathProblem) {
  const { rows, networks, variables = [] } = problem;
  const walkers = new Map(networks.map((network) => [network.id, createWalker(network)]));
  return (solution: Solution): Priced | string => {
    const sums = new Map<string, number>();
    const adding = (times: number) => (amounts: Amounts | undefined) => {
      for (const [row, amount] of Object.entries(amounts ?? {}))
        sums.set(row, (sums.get(row) ?? 0) + times * amount);
    };
    let total = 0;
    const paths: ChosenPath[] = [];
    for (const path of solution.paths) {
      const cost = walkers.get(path.network)?.(path.nodes, adding(path.count));
      if (typeof cost !== "number") return cost ?? `no network ${quote(path.network)}`;
      total += cost * path.count;
      paths.push({ ...path, cost });
    }
    for (const { id, maxPaths = Infinity } of networks) {
      const own = paths.filter(({ network }) => network === id);
      if (own.reduce((sum, { count }) => sum + count, 0) > maxPaths)
        return `${quote(id)} has more than ${maxPaths} paths`;
    }
    for (const [at, { id, max, cost = 0, adds }] of variables.entries()) {
      const value = solution.variables[at];
      if (!Number.isInteger(value) || value < 0 || value > max)
        return `the variable ${quote(id)} is ${value}`;
      total += cost * value;
      adding(value)(adds);
    }
    for (const { id, min = -Infinity, max = Infinity } of rows) {
      const sum = sums.get(id) ?? 0;
      if (sum < min - ROW_TOLERANCE || sum > max + ROW_TOLERANCE)
        return `the row ${quote(id)} comes to ${sum}`;
    }
    const values = variables.map(({ id }, at) => [id, solution.variables[at]] as const);
    return { cost: total, paths, variables: Object.fromEntries(values) };
  };
}

function createWalker(network: PathNetwork) {
  const nodes = new Map(network.nodes.map((node) => [node.id, node]));
  const arcs = new Map(network.arcs.map((arc) => [`${arc.from}\0${arc.to}`, arc]));
  const resources = Object.entries(network.resources ?? {});
  const read = <T>(values: Readonly<Record<string, T>> | undefined, name: string) =>
    values && Object.hasOwn(values, name) ? values[name] : undefined;
  return (ids: readonly string[], add: Add): number | string => {
    const held = resources.map(() => 0);
    let [from, cost] = [SOURCE, network.fixedCost ?? 0];
    for (const to of [...ids, SINK]) {
      const [arc, node] = [arcs.get(`${from}\0${to}`), nodes.get(to)];
      if (!arc) return `no arc leads from ${quote(from)} to ${quote(to)}`;
      for (const [at, [name, limit]] of resources.entries()) {
        const [least, most] = read(node?.windows, name) ?? [0, limit];
        held[at] = Math.max(least, held[at] + (read(arc.use, name) ?? 0));
        if (held[at] > Math.min(most, limit) + RESOURCE_TOLERANCE * limit)
          return `${quote(name)} comes to ${held[at]} at ${quote(to)}`;
      }
      add(arc.adds);
      add(node?.adds);
      if (node?.task !== undefined) add({ [node.task]: 1 });
      [from, cost] = [to, cost + (arc.cost ?? 0)];
    }
    return cost;
  };
}
