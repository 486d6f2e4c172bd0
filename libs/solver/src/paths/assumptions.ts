import { didYouMean, listFirst, quote, type readers } from "@colgen/model";
import { canAvoidTasks, sortNodes } from "./graph";
import {
  type PathArc,
  type PathNetwork,
  type PathProblem,
  type PathRow,
  SINK,
  SOURCE,
} from "./path-problem";

type Site = readers.Site;

/** The kernel's limit. */
const MOST_RESOURCES = 16;
/** Of the first resource's limit: a use this small is lost in the slack on limits. */
const NEGLIGIBLE = 1e-9;
const NODES_NAMED = 5;

/** Refuses what would make a bound or a proof false, or a search endless. */
export function checkAssumptions(problem: PathProblem, site: Site): void {
  const { networks, variables = [] } = problem;
  for (const list of ["rows", "networks"] as const)
    if (problem[list].length === 0) throw site.field(list).error("must not be empty");
  const rows = byId(problem.rows, site.field("rows"));
  byId(networks, site.field("networks"));
  byId(variables, site.field("variables"));
  problem.rows.forEach(({ id, min = -Infinity, max = Infinity }, index) => {
    const at = site.field("rows").item(index, id);
    if (min === -Infinity && max === Infinity) throw at.error('needs "min" or "max"');
    if (min > max) throw at.error(`"min" (${min}) is above "max" (${max})`);
  });

  const tasks = new Set(networks.flatMap(({ nodes }) => nodes.map(({ task }) => task)));
  variables.forEach(({ id, adds = {} }, index) => {
    const at = site.field("variables").item(index, id).field("adds");
    for (const [row, amount] of Object.entries(adds)) {
      lookUp("row", row, rows, at);
      if (amount < 0 && tasks.has(row))
        throw at.error(`must not take from ${quote(row)}, which is a task`);
    }
  });
  networks.forEach((network, index) => {
    const at = site.field("networks").item(index, network.id);
    checkNames(network, rows, tasks, at);
    checkShape(network, at);
  });
}

function checkNames(
  network: PathNetwork,
  rows: ReadonlyMap<string, PathRow>,
  tasks: ReadonlySet<string | undefined>,
  site: Site,
): void {
  const resources = new Map(Object.entries(network.resources ?? {}));
  if (resources.size > MOST_RESOURCES)
    throw site.field("resources").error(`may be at most ${MOST_RESOURCES}`, "too-large");
  const check = (adds: object = {}, byResource: object = {}, at: Site) => {
    for (const name of Object.keys(byResource)) lookUp("resource", name, resources, at);
    for (const row of Object.keys(adds)) {
      lookUp("row", row, rows, at);
      if (tasks.has(row))
        throw at.error(`${quote(row)} is a task, so a path adds to it only by "task"`);
    }
  };
  network.nodes.forEach(({ id, task, adds, windows = {} }, index) => {
    const at = site.field("nodes").item(index, id);
    if (id === SOURCE || id === SINK) throw at.error("every network has it already");
    check(adds, windows, at);
    if (task !== undefined && (lookUp("row", task, rows, at).max ?? Infinity) > 1)
      throw at.error(`the task ${quote(task)} needs a "max" of at most 1; or use "adds"`);
    for (const [name, [least]] of Object.entries(windows))
      if (least > lookUp("resource", name, resources, at))
        throw at.error(`its window starts above the limit of ${quote(name)}`);
  });
  network.arcs.forEach(({ adds, use }, index) =>
    check(adds, use, site.field("arcs").item(index)),
  );
}

function checkShape(network: PathNetwork, site: Site): void {
  const ids = [SOURCE, SINK, ...byId(network.nodes, site.field("nodes")).keys()];
  const heads = new Map(ids.map((id) => [id, new Set<string>()]));
  const [main, limit = 0] = Object.entries(network.resources ?? {}).at(0) ?? [];
  const mainUse = ({ use }: PathArc) => (main === undefined ? 0 : (use?.[main] ?? 0));
  network.arcs.forEach((arc, index) => {
    const { from, to } = arc;
    const at = site.field("arcs").item(index, `${from} → ${to}`);
    const reached = lookUp("node", from, heads, at);
    lookUp("node", to, heads, at);
    if (from === to || from === SINK || to === SOURCE)
      throw at.error("must not loop, leave the sink or enter the source");
    if (reached.has(to))
      throw at.error("is parallel to an earlier arc; put a node on one of them");
    reached.add(to);
    if (mainUse(arc) < 0) throw at.error("must not lower the first resource");
  });

  const free = network.arcs.filter((arc) => mainUse(arc) <= NEGLIGIBLE * limit);
  const { cycle } = sortNodes(network.nodes, free);
  if (cycle) {
    const resource = main === undefined ? "a resource" : quote(main);
    throw site.error(
      `the cycle through ${listFirst(cycle, NODES_NAMED, ", ", quote)} must use ${resource}`,
    );
  }
  if (network.maxPaths === undefined && canAvoidTasks(network))
    throw site.error('needs "maxPaths", since a path can avoid every task');
}

function byId<T extends { id: string }>(items: readonly T[], site: Site) {
  const known = new Map<string, T>();
  items.forEach((item, index) => {
    if (known.has(item.id)) throw site.item(index, item.id).error("duplicate id");
    known.set(item.id, item);
  });
  return known;
}

function lookUp<T>(kind: string, id: string, known: ReadonlyMap<string, T>, site: Site) {
  const found = known.get(id);
  if (found !== undefined) return found;
  throw site.error(`unknown ${kind} ${quote(id)}${didYouMean(id, known.keys())}`);
}
