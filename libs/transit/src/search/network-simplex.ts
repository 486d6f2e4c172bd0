/** Arcs have no capacities, and form no cycle of negative cost. */
export interface FlowNetwork {
  /** By node: what enters the network there, or if negative what leaves. */
  readonly supply: Int32Array;
  readonly tail: Int32Array;
  readonly head: Int32Array;
}

export interface Flow {
  /** By arc. Supply with no way to go is left out. */
  readonly amounts: Int32Array;
  /** By node. An arc in use costs its head's less its tail's. */
  readonly potentials: Float64Array;
  /** False if the steps ran out first. */
  readonly optimal: boolean;
  /** Arcs priced and nodes visited. */
  readonly steps: number;
}

const NONE = -1;

/**
 * The primal network simplex method, with block pricing and strongly feasible trees
 * (Cunningham, 1976). Costs are whole numbers, so it is exact. Each call starts from the
 * tree of the last. It is quickest when neighbouring arcs are unrelated.
 */
export function createFlowSolver({ supply, tail, head }: FlowNetwork) {
  const root = supply.length;
  const arcCount = tail.length;
  const blockSize = Math.ceil(Math.sqrt(arcCount) / 2);
  const byNode = (value: number) => new Int32Array(root + 1).fill(value);
  // Each node holds the tree's arc to its parent: which it is (NONE for an artificial
  // one), whether it points up (1) or down (−1), and its flow.
  const [parent, arcOf, sense, flow] = [NONE, NONE, 1, 0].map(byNode);
  const [firstChild, next, previous, depth] = [NONE, NONE, NONE, 0].map(byNode);
  const potential = new Float64Array(root + 1);
  let costs: Float64Array = new Float64Array(0);
  let artificialCost = 0;
  let cursor = 0;
  let steps = 0;

  supply.forEach((amount, node) => {
    attach(node, root);
    sense[node] = amount < 0 ? -1 : 1;
    flow[node] = Math.abs(amount);
  });

  function attach(node: number, to: number): void {
    parent[node] = to;
    previous[node] = NONE;
    next[node] = firstChild[to];
    if (next[node] !== NONE) previous[next[node]] = node;
    firstChild[to] = node;
  }

  function detach(node: number): void {
    if (previous[node] === NONE) firstChild[parent[node]] = next[node];
    else next[previous[node]] = next[node];
    if (next[node] !== NONE) previous[next[node]] = previous[node];
  }

  function refreshSubtree(top: number): void {
    for (let node = top; ; steps++) {
      const cost = arcOf[node] === NONE ? artificialCost : costs[arcOf[node]];
      potential[node] = potential[parent[node]] - sense[node] * cost;
      depth[node] = depth[parent[node]] + 1;
      if (firstChild[node] !== NONE) {
        node = firstChild[node];
        continue;
      }
      while (node !== top && next[node] === NONE) node = parent[node];
      if (node === top) return;
      node = next[node];
    }
  }

  function findEntering(): number {
    let entering = NONE;
    let least = 0;
    for (let seen = 0; seen < arcCount && entering === NONE;) {
      const end = Math.min(cursor + blockSize, arcCount);
      for (let arc = cursor; arc < end; arc++) {
        const reducedCost = costs[arc] + potential[tail[arc]] - potential[head[arc]];
        if (reducedCost < least) {
          least = reducedCost;
          entering = arc;
        }
      }
      seen += end - cursor;
      steps += end - cursor;
      cursor = end % arcCount;
    }
    return entering;
  }

  function pivot(entering: number): void {
    const from = tail[entering];
    const to = head[entering];
    let apex = from;
    for (let other = to; apex !== other; steps++) {
      if (depth[apex] > depth[other]) apex = parent[apex];
      else other = parent[other];
    }

    // Of the arcs that empty first, the last from the apex leaves: that prevents cycling.
    let amount = Infinity;
    let leaving = NONE;
    let top = from;
    for (let node = from; node !== apex; node = parent[node]) {
      if (sense[node] < 0 || flow[node] >= amount) continue;
      amount = flow[node];
      leaving = node;
    }
    for (let node = to; node !== apex; node = parent[node]) {
      if (sense[node] > 0 || flow[node] > amount) continue;
      amount = flow[node];
      leaving = node;
      top = to;
    }
    for (let node = from; node !== apex; node = parent[node])
      flow[node] -= sense[node] * amount;
    for (let node = to; node !== apex; node = parent[node])
      flow[node] += sense[node] * amount;

    let held = [top === from ? to : from, entering, top === from ? 1 : -1, amount];
    for (let node = top; held[0] !== leaving;) {
      const above = parent[node];
      const turned = [node, arcOf[node], -sense[node], flow[node]];
      detach(node);
      attach(node, held[0]);
      [, arcOf[node], sense[node], flow[node]] = held;
      held = turned;
      node = above;
    }
    refreshSubtree(top);
  }

  return function solve(arcCosts: Float64Array, mostSteps: number): Flow {
    costs = arcCosts;
    artificialCost = root * (1 + costs.reduce((most, cost) => Math.max(most, cost), 0));
    steps = arcCount;
    for (let top = firstChild[root]; top !== NONE; top = next[top]) refreshSubtree(top);
    let entering = findEntering();
    for (; entering !== NONE && steps < mostSteps; entering = findEntering())
      pivot(entering);
    const amounts = new Int32Array(arcCount);
    arcOf.forEach((arc, node) => {
      if (arc !== NONE) amounts[arc] = flow[node];
    });
    return { amounts, potentials: potential.slice(), optimal: entering === NONE, steps };
  };
}
