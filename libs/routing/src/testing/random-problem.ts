import { createHash } from "node:crypto";
import type { Matrix, RoutingProblem } from "@colgen/model";

/** A small problem that mixes every feature of the model. Some are infeasible. */
export function randomProblem(seed: number, customerCount: number): RoutingProblem {
  let draws = 0;
  const random = () =>
    createHash("md5").update(`${seed}/${draws++}`).digest().readUInt32LE() / 2 ** 32;
  const chance = (share: number) => random() < share;
  const grain = chance(0.6) ? 1 : 100;
  const between = (low: number, high: number) =>
    Math.round((low + random() * (high - low)) * grain) / grain;
  const whole = (low: number, high: number) =>
    low + Math.floor(random() * (high - low + 1));
  const many = <T>(count: number, make: (index: number) => T) =>
    Array.from({ length: count }, (_, index) => make(index));

  const timed = chance(0.5);
  const optional = chance(0.3);
  const weightless = chance(0.25) ? 0.5 : 0;
  const spread = chance(0.15) ? 2 : 40;
  const point = () => ({ x: whole(0, spread), y: whole(0, spread) });
  const window = () => {
    const open = between(0, 120);
    return { open, close: open + whole(10, 150) };
  };

  const depots = many(chance(0.3) ? 2 : 1, (index) => ({
    id: `d${index}`,
    ...point(),
    ...(timed && chance(0.7) && { close: between(220, 400) }),
  }));
  const customers = many(customerCount, (index) => ({
    id: `c${index}`,
    ...point(),
    demand: chance(weightless) ? 0 : between(1, 9),
    ...(timed && chance(0.8) && window()),
    ...(timed && chance(0.6) && { service: between(0, 10) }),
    ...(optional && chance(0.5) && { penalty: between(0, 60) }),
  }));
  const vehicles = many(chance(0.4) ? whole(2, 3) : 1, (index) => ({
    id: `v${index}`,
    depot: depots[whole(0, depots.length - 1)].id,
    ...(chance(0.9) && { capacity: between(9, 26) }),
    ...(chance(0.5) && { count: whole(1, 1 + Math.ceil(customerCount / 3)) }),
    ...(chance(0.4) && { fixedCost: between(0, 50) }),
    ...(chance(0.3) && { costPerDistance: between(1, 3) }),
    ...(timed && chance(0.2) && { open: between(0, 30), close: between(150, 300) }),
  }));

  const limited = vehicles.map((vehicle, index) =>
    (seed + index) % (timed ? 2 : 8) === 1
      ? { ...vehicle, maxDuration: 60 + ((7 * seed) % 50) }
      : vehicle,
  );

  const problem: RoutingProblem = {
    name: `random-${seed}`,
    depots,
    vehicles: limited,
    customers,
  };
  if (vehicles.length > 1 && chance(0.3)) problem.maxVehicles = whole(2, 4);
  if (chance(0.6)) return { ...problem, rounding: chance(0.5) ? "nearest" : "none" };

  const size = depots.length + customerCount;
  const matrix = (missing: number): Matrix =>
    many(size, (from) =>
      many(size, (to) => (from === to ? 0 : chance(missing) ? null : between(0, 45))),
    );
  problem.distances = matrix(chance(0.5) ? 0.25 : 0);
  if (chance(0.4)) problem.durations = matrix(0.03);
  return problem;
}
