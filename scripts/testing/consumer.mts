// A backend's use of the installed package. It is compiled strictly, and then run.
import { check, ColgenError, connect, solve, type RoutingProblem } from "colgen";
import * as engine from "colgen/engine";

declare const process: { argv: string[] };

const problem: RoutingProblem = {
  depots: [{ id: "hub", x: 0, y: 0 }],
  vehicles: [{ id: "van" }],
  customers: [{ id: "a", x: 3, y: 4 }],
};
const here = await solve(problem, { signal: new AbortController().signal });
const there = await connect(process.argv[2]).solve(problem, { timeLimit: 600 });
const stopped = await solve(problem, { timeLimit: 600, signal: AbortSignal.abort() });

const network = engine.createNetwork("one", { fixedCost: 2, maxPaths: 5 });
network.addArc(engine.SOURCE, engine.SINK, { adds: { row: 1 } });
const rows = [{ id: "row", min: 3 }];
const { paths } = await engine.solvePaths({ rows, networks: [network] });

export function misuses(): void {
  // @ts-expect-error A result is not `any`.
  void here.duties;
  // @ts-expect-error Nor are options.
  void connect("").solve(problem, { timeLimit: "10" });
  // @ts-expect-error Nor is what the engine returns.
  void paths[0].stops;
}

console.log(
  JSON.stringify({
    costs: [here.cost, there.cost, check(problem, here).cost],
    stopped: stopped.reason,
    paths,
    oneErrorType: engine.ColgenError === ColgenError,
  }),
);
