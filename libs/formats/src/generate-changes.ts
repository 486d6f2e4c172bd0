import {
  ColgenError,
  createRandom,
  type Customer,
  type Matrix,
  parseRoutingProblem,
  type Random,
  type RoutingProblem,
} from "@colgen/model";

export interface ChangeOptions {
  seed: number;
  /** The share of customers whose demand changes. Default 0.2. */
  share?: number;
  /** The most that a demand changes by. Default: the middle of `changeSizes`. */
  by?: number;
  /** As shares of the customers: those that go, and those that come. Default 0. */
  leave?: number;
  arrive?: number;
}

/** Of the published scenarios. */
export const CHANGE_SHARES = [0.1, 0.2, 0.3];
/** A newcomer lies up to this far from a customer, on the way to the nearest of a few others. */
const NEWCOMER = { shift: 0.7, others: 8 };

/** A small, a medium and a large change: 10, 20 and 30% of the mean demand, and whole if demands are. */
export function changeSizes({ customers }: RoutingProblem): number[] {
  const mean =
    customers.reduce((sum, { demand = 0 }) => sum + demand, 0) / (customers.length || 1);
  const step = isWhole(customers) ? Math.max(1, Math.round(mean / 10)) : mean / 10;
  return [step, 2 * step, 3 * step];
}

/** The same problem on another day (Morabit, 2022). No demand falls to 0 or outgrows the vehicles. */
export function generateChanges(
  problem: RoutingProblem,
  options: ChangeOptions,
): RoutingProblem {
  const {
    seed,
    share = 0.2,
    by = changeSizes(problem)[1],
    leave = 0,
    arrive = 0,
  } = options;
  for (const [name, value] of Object.entries({ share, leave, arrive })) {
    if (value >= 0 && value <= 1) continue;
    throw new ColgenError(
      "invalid-input",
      `${name}: expected a share from 0 to 1, got ${value}`,
    );
  }
  if (!(by > 0 && by < Infinity))
    throw new ColgenError("invalid-input", `by: expected a number above 0, got ${by}`);
  const random = createRandom(seed);
  const { depots, customers: old } = problem;
  const pick = (part: number) =>
    [...old.keys()]
      .map((index) => ({ index, draw: random() }))
      .sort((a, b) => a.draw - b.draw)
      .slice(0, Math.round(part * old.length))
      .map(({ index }) => index);
  const [changing, leaving, models] = [
    new Set(pick(share)),
    new Set(pick(leave)),
    pick(arrive),
  ];
  const most = Math.max(...problem.vehicles.map(({ capacity = Infinity }) => capacity));
  const grain = isWhole(old) && Number.isInteger(by) ? 1 : by / 100;

  const staying = [...old.keys()].filter((index) => !leaving.has(index));
  const taken = new Set([...depots, ...old].map(({ id }) => id));
  const customers = [
    ...staying.map((index) =>
      changing.has(index) ? change(old[index], { by, most, grain }, random) : old[index],
    ),
    ...models.map((index) => ({
      ...place(old[index], problem, random),
      id: freshId(taken),
    })),
  ];
  // In a matrix, a newcomer stands where its model does.
  const rows = [
    ...depots.keys(),
    ...[...staying, ...models].map((index) => depots.length + index),
  ];
  const cut = (matrix: Matrix | undefined) =>
    matrix && rows.map((from) => rows.map((to) => matrix[from][to]));
  return parseRoutingProblem({
    ...problem,
    name: `${problem.name ?? "problem"}-changes-${seed}`,
    customers,
    distances: cut(problem.distances),
    durations: cut(problem.durations),
  });
}

function change(
  customer: Customer,
  { by, most, grain }: Record<"by" | "most" | "grain", number>,
  random: Random,
): Customer {
  const { demand = 0 } = customer;
  const steps = (room: number) =>
    Math.max(0, Math.floor(Math.min(by, room) / grain + 1e-9));
  const [down, up] = [steps(demand - grain), steps(most - demand)];
  if (down + up === 0) return customer;
  const step = Math.floor(random() * (down + up)) - down;
  const changed = demand + grain * (step < 0 ? step : step + 1);
  return { ...customer, demand: Math.min(most, Number(changed.toPrecision(12))) };
}

function place(
  model: Customer,
  { customers, distances }: RoutingProblem,
  random: Random,
): Customer {
  // A window may be out of reach from anywhere else.
  if (distances || model.close !== undefined) return model;
  const axes = (["x", "y", "lat", "lon"] as const).filter(
    (axis) => model[axis] !== undefined,
  );
  const offsets = (other: Customer) =>
    axes.map((axis) => (other[axis] ?? 0) - (model[axis] ?? 0));
  const [toward] = Array.from({ length: NEWCOMER.others }, () =>
    offsets(customers[Math.floor(random() * customers.length)]),
  ).sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
  const shift = NEWCOMER.shift * random();
  const moved = axes.map(
    (axis, at) =>
      [axis, Number(((model[axis] ?? 0) + shift * toward[at]).toPrecision(8))] as const,
  );
  return { ...model, ...Object.fromEntries(moved) };
}

function freshId(taken: Set<string>): string {
  let number = taken.size;
  while (taken.has(`new-${number}`)) number++;
  taken.add(`new-${number}`);
  return `new-${number}`;
}

function isWhole(customers: readonly Customer[]): boolean {
  return customers.every(({ demand = 0 }) => Number.isInteger(demand));
}
