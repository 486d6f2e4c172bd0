import { createRandom } from "@colgen/model";
import { createNetwork } from "../create-network";
import { SINK, SOURCE } from "../path-problem";

/** Tasks, demands above 1, shared nodes, cycles, windows and variables, in many mixtures. */
export function randomProblem(seed: number) {
  const random = createRandom(seed);
  const whole = (low, high) => low + Math.floor(random() * (high - low + 1));
  const [onlyTasks, cyclic] = [seed % 3 === 0, seed % 2 === 0];
  const tasks = Array.from({ length: onlyTasks ? 7 : whole(0, 3) }, (_, at) => `t${at}`);
  const goods = onlyTasks ? [] : ["a", "b"];
  const rows = [
    ...tasks.map((id) => ({ id, min: Number(random() < 0.9), max: 1 })),
    ...goods.map((id) => ({ id, min: whole(2, 4), max: random() < 0.5 ? 5 : undefined })),
  ];
  const networks = ["one", "two"].slice(0, whole(1, 2)).map((id) => {
    const network = createNetwork(id, {
      resources: { time: whole(6, 9), load: whole(3, 5) },
      fixedCost: whole(0, 12) + (seed % 5 === 0 ? random() : 0),
      maxPaths: onlyTasks && random() < 0.5 ? undefined : whole(2, 4),
    });
    for (const task of tasks) network.addNode(task, { task });
    for (const good of goods) network.addNode(good, { adds: { [good]: whole(1, 2) } });
    if (!onlyTasks)
      network.addNode("hub", { windows: { time: [whole(0, 3), whole(4, 9)] } });
    const ids = [SOURCE, ...network.nodes.map((node) => node.id), SINK];
    for (const [tail, from] of ids.slice(0, -1).entries()) {
      for (const [head, to] of ids.entries()) {
        const allowed = head > tail || (cyclic && head > 0 && head < tail);
        if (!allowed || random() < 0.25 || (onlyTasks && head - tail > 7)) continue;
        network.addArc(from, to, {
          cost: whole(0, 6),
          use: { time: whole(cyclic ? 1 : 0, 3), load: whole(-1, 2) },
          adds: !onlyTasks && random() < 0.15 ? { a: whole(-1, 1) } : undefined,
        });
      }
    }
    return network;
  });
  const variables = rows
    .filter(() => random() < 0.3)
    .map(({ id }) => ({
      id,
      max: whole(1, 2),
      cost: whole(5, 20),
      adds: { [id]: whole(1, 2) },
    }));
  return { rows, networks, variables };
}

/** Every path within the resources, as its cost and what it adds to each row. */
function allPaths({ nodes, arcs, resources, fixedCost = 0 }, rows) {
  const paths = [];
  const extend = (from, held, cost, sums) => {
    if (from === SINK) return void paths.push({ cost, sums });
    for (const arc of arcs.filter((one) => one.from === from)) {
      const node = nodes.find(({ id }) => id === arc.to);
      const next = Object.entries(resources).map(([name, limit], at) => {
        const [least, most] = node?.windows?.[name] ?? [0, limit];
        const value = Math.max(least, (held[at] ?? 0) + (arc.use?.[name] ?? 0));
        return value <= Math.min(most, limit) ? value : NaN;
      });
      const added = rows.map(
        ({ id }, at) =>
          sums[at] +
          (arc.adds?.[id] ?? 0) +
          (node?.adds?.[id] ?? 0) +
          +(node?.task === id),
      );
      if (!next.includes(NaN)) extend(arc.to, next, cost + (arc.cost ?? 0), added);
    }
  };
  extend(SOURCE, [], fixedCost, new Array(rows.length).fill(0));
  return paths;
}

/** The least cost, by dynamic programming over the rows' sums; Infinity if there is none. */
export function bruteForce({ rows, networks, variables = [] }) {
  // Nothing takes from a row whose max is 1, so one that is past it stays so.
  const cheapest = (choices) => {
    const best = new Map();
    for (const choice of choices) {
      if (rows.some(({ max }, at) => max === 1 && choice.sums[at] > 1)) continue;
      const key = choice.sums.join();
      if (!(best.get(key)?.cost <= choice.cost)) best.set(key, choice);
    }
    return [...best.values()];
  };
  let states = [{ cost: 0, sums: rows.map(() => 0) }];
  const addUpTo = (times, choices) => {
    for (let turn = 0; turn < times; turn++) {
      const longer = states.flatMap(({ cost, sums }) =>
        choices.map((one) => ({
          cost: cost + one.cost,
          sums: sums.map((sum, at) => sum + one.sums[at]),
        })),
      );
      states = cheapest([...states, ...longer]);
    }
  };
  for (const network of networks)
    addUpTo(network.maxPaths ?? rows.length, cheapest(allPaths(network, rows)));
  for (const { max, cost, adds } of variables)
    addUpTo(max, [{ cost, sums: rows.map(({ id }) => adds[id] ?? 0) }]);
  const fits = ({ sums }) =>
    rows.every(
      ({ min = -Infinity, max = Infinity }, at) => sums[at] >= min && sums[at] <= max,
    );
  return Math.min(...states.filter(fits).map(({ cost }) => cost));
}
