import {
  type PathArc,
  type PathNetwork,
  type PathNode,
  SINK,
  SOURCE,
} from "./path-problem";

export function arcsByTail(arcs: readonly PathArc[]): Map<string, PathArc[]> {
  const lists = new Map<string, PathArc[]>();
  for (const arc of arcs) if (!lists.get(arc.from)?.push(arc)) lists.set(arc.from, [arc]);
  return lists;
}

/** The nodes in an order that every arc keeps; or as given, with the ids along one cycle. */
export function sortNodes(
  nodes: readonly PathNode[],
  arcs: readonly PathArc[],
): { nodes: readonly PathNode[]; cycle?: string[] } {
  const outgoing = arcsByTail(arcs);
  const unseen = new Map(nodes.map((node) => [node.id, node]));
  const stack: { node: PathNode; next: number }[] = [];
  const depths = new Map<string, number>();
  const finished: PathNode[] = [];
  const enter = (id: string) => {
    const node = unseen.get(id);
    if (!node) return;
    unseen.delete(id);
    depths.set(id, stack.push({ node, next: 0 }) - 1);
  };
  for (const { id } of nodes) {
    enter(id);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const arc = outgoing.get(top.node.id)?.[top.next++];
      if (!arc) {
        finished.push(top.node);
        depths.delete(top.node.id);
        stack.pop();
      } else if (depths.has(arc.to)) {
        const cycle = stack.slice(depths.get(arc.to)).map(({ node }) => node.id);
        return { nodes, cycle };
      } else enter(arc.to);
    }
  }
  return { nodes: finished.reverse() };
}

/** Resources aside. */
export function canAvoidTasks({ nodes, arcs }: PathNetwork): boolean {
  const outgoing = arcsByTail(arcs);
  const tasks = new Set(nodes.flatMap(({ id, task }) => (task === undefined ? [] : id)));
  const reached = new Set([SOURCE]);
  for (const id of reached)
    for (const { to } of outgoing.get(id) ?? []) if (!tasks.has(to)) reached.add(to);
  return reached.has(SINK);
}

/** Then a solution visits no node twice, by one path or by two. */
export function hasOnlyTasks({ nodes }: PathNetwork): boolean {
  return nodes.every(({ task }) => task !== undefined);
}
