import type { LpBackend } from "@colgen/lp";
import type { Move, TransitProblem } from "@colgen/model";
import { allDuties } from "./brute-force";

/**
 * The LP over every duty, written directly: a row for each segment and each way into and out
 * of a trip, and one for the buses that are out at each pull-out time. Null if it is infeasible.
 */
export function relaxedOptimum(
  problem: TransitProblem,
  backend: LpBackend,
): number | null {
  const { trips, places, depot, drive } = problem;
  const place = (id) => places.findIndex((one) => one.id === id);
  const way = (from, to) => drive[place(from)][place(to)] ?? Infinity;
  const stopsOf = (id) => trips.find((trip) => trip.id === id).stops;
  const leaves = (id) => stopsOf(id)[0].time - way(depot, stopsOf(id)[0].place);
  const returns = (id) => stopsOf(id).at(-1).time + way(stopsOf(id).at(-1).place, depot);
  const times = trips.map(({ id }) => leaves(id)).filter(Number.isFinite);
  const names = trips.flatMap(({ id, stops }) => [
    `into ${id}`,
    `out of ${id}`,
    ...stops.slice(1).map((_, index) => `${id} ${index}`),
  ]);
  const covers = (move: Move) =>
    move.kind === "segment"
      ? [`${move.trip} ${move.index}`]
      : [
          ...("from" in move ? [`out of ${move.from}`] : []),
          ...("to" in move ? [`into ${move.to}`] : []),
        ];
  const takes = (move: Move, time: number) =>
    Number(move.kind === "pull-out" && leaves(move.to) <= time + 1e-9) -
    Number(move.kind === "pull-in" && returns(move.from) <= time + 1e-9);
  const column = (cost: number, dense: number[]) => {
    const indices = [...dense.keys()].filter((row) => dense[row] !== 0);
    return {
      cost,
      lower: 0,
      upper: Infinity,
      indices,
      values: indices.map((row) => dense[row]),
    };
  };

  const program = backend.createProgram();
  const empty = { indices: [], values: [] };
  program.addRows([
    ...names.map(() => ({ lower: 1, upper: 1, ...empty })),
    ...times.map(() => ({ lower: -Infinity, upper: 0, ...empty })),
  ]);
  program.addColumns([
    column(problem.busCost ?? 0, [...names.map(() => 0), ...times.map(() => -1)]),
    ...allDuties(problem).map(({ cost, pieces }) => {
      const moves = pieces.flatMap((piece) => piece.moves);
      const covered = moves.flatMap(covers);
      return column(cost, [
        ...names.map((name) => Number(covered.includes(name))),
        ...times.map((time) => moves.reduce((sum, move) => sum + takes(move, time), 0)),
      ]);
    }),
  ]);
  const { status, objective } = program.solve("dual");
  program.dispose();
  if (status !== "optimal" && status !== "infeasible")
    throw new Error(`the LP ended as ${status}`);
  return status === "optimal" ? objective : null;
}
