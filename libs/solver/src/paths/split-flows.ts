import { type Flow, fractionality, type Path } from "@colgen/engine";

/** As in the engine, which finds nothing to branch on in flows this near to whole. */
const WHOLE = 1e-6;

/**
 * Whole flows as paths, each as often as it is used; undefined if some flow is not whole.
 * The paths may break resources, or leave a cycle of flow out.
 */
export function splitFlows(flows: readonly Flow[]): Path[] | undefined {
  if (flows.some(({ value }) => fractionality(value) > WHOLE)) return undefined;
  const left = new Map<string, { head: number; units: number }[]>();
  for (const { subproblem, tail, head, value } of flows) {
    const [key, arc] = [`${subproblem}:${tail}`, { head, units: Math.round(value) }];
    if (!left.get(key)?.push(arc)) left.set(key, [arc]);
  }
  const paths: Path[] = [];
  for (const subproblem of new Set(flows.map((flow) => flow.subproblem))) {
    const arcFrom = (node: number) =>
      left.get(`${subproblem}:${node}`)?.find(({ units }) => units > 0);
    while (arcFrom(0)) {
      const nodes = [0];
      for (let arc = arcFrom(0); arc; arc = arcFrom(arc.head)) {
        arc.units--;
        nodes.push(arc.head);
      }
      paths.push({ subproblem, nodes });
    }
  }
  return paths;
}
