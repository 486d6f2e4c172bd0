import { sum } from "../statistics";
import type { Arc, ArcNetwork } from "./arc-network";

type Term = [coefficient: number, variable: string];

export const used = ({ from, to }: Arc) => `x_${from}_${to}`;
const carried = ({ from, to }: Arc) => `f_${from}_${to}`;
const start = (node: number) => `t_${node}`;

/** The two-index formulation, in CPLEX's LP format. */
export function formatMip(network: ArcNetwork): string {
  const { nodes, arcs, capacity } = network;
  const isTimed = Number.isFinite(nodes[0].close);
  const demand = sum(nodes.map((node) => node.demand));
  // Start times alone rule out subtours.
  const needsLoads = !isTimed || demand > capacity;
  const windows = nodes.map(
    ({ open, close }, at) => `${open} <= ${start(at)} <= ${close}`,
  );
  return [
    "Minimize",
    formatSum(arcs.map((arc) => [arc.distance, used(arc)])),
    "Subject To",
    ...visitRows(network, Math.ceil(demand / capacity)),
    ...(isTimed ? timeRows(network) : []),
    ...(needsLoads ? loadRows(network) : []),
    "Bounds",
    ...(isTimed ? windows.slice(1) : []),
    "Binary",
    ...arcs.map(used),
    "End",
  ].join("\n");
}

function visitRows({ nodes, arcs, fleet }: ArcNetwork, leastRoutes: number): string[] {
  const degree = (node: number, end: "from" | "to") =>
    formatSum(arcs.filter((arc) => arc[end] === node).map((arc) => [1, used(arc)]));
  return nodes.flatMap((_, node) =>
    node === 0
      ? [`${degree(0, "from")} >= ${leastRoutes}`, `${degree(0, "from")} <= ${fleet}`]
      : [`${degree(node, "from")} = 1`, `${degree(node, "to")} = 1`],
  );
}

/** Miller, Tucker and Zemlin's rows, lifted as by Desrochers and Laporte (1991). */
function timeRows({ nodes, arcs }: ArcNetwork): string[] {
  const byName = new Map(arcs.map((arc) => [used(arc), arc]));
  return arcs.flatMap((arc) => {
    const { from, to, duration } = arc;
    const mostLead = nodes[from].close - nodes[to].open;
    const bigM = mostLead + duration;
    if (from === 0 || to === 0 || bigM <= 0) return [];
    const terms: Term[] = [
      [1, start(from)],
      [-1, start(to)],
      [bigM, used(arc)],
    ];
    const back = byName.get(used({ ...arc, from: to, to: from }));
    if (back) {
      const leadAfterBack = Math.max(back.duration, nodes[from].open - nodes[to].open);
      terms.push([mostLead - leadAfterBack, used(back)]);
    }
    return `${formatSum(terms)} <= ${mostLead}`;
  });
}

/** Gavish and Graves's single-commodity flow, with Gouveia's (1995) bounds. */
function loadRows({ nodes, arcs, capacity }: ArcNetwork): string[] {
  const laden = arcs.filter(({ to }) => to !== 0);
  const balances = nodes.map(({ demand }, node) => {
    const terms = laden
      .filter(({ from, to }) => from === node || to === node)
      .map((arc): Term => [arc.to === node ? 1 : -1, carried(arc)]);
    return `${formatSum(terms)} = ${demand}`;
  });
  const beyond = (arc: Arc, load: number) =>
    formatSum([
      [1, carried(arc)],
      [-load, used(arc)],
    ]);
  return [
    ...balances.slice(1),
    ...laden.flatMap((arc) => [
      `${beyond(arc, nodes[arc.to].demand)} >= 0`,
      `${beyond(arc, capacity - nodes[arc.from].demand)} <= 0`,
    ]),
  ];
}

function formatSum(terms: Term[]): string {
  return terms
    .map(
      ([factor, variable]) => `${factor < 0 ? "-" : "+"} ${Math.abs(factor)} ${variable}`,
    )
    .join(" ");
}
