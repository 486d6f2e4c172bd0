import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkRoutingPlan, type RoutingProblem } from "@colgen/model";
import type { Run } from "../run-log";
import { describeFailure, runChild } from "../runs/child";
import { withTemporaryFolder } from "../runs/temporary-folder";
import { toWholeDay, type WholeDay } from "./whole-day";

/** Neither peer counts its reading and its first plan in full. */
const killAfter = (limit: number) => 2 * limit + 30;

/** How another solver is given a delivery day, on one thread. */
export interface DayPeer {
  name: string;
  /** What it reads, as JSON. */
  input(day: WholeDay): object;
  args(inputFile: string, limit: number): string[];
  /** Each route's customers, numbered from 0. */
  routes(stdout: string): number[][];
}

export interface DayPeerRun extends Run {
  /** `rejected` by our checker; `unknown` if it was stopped, long past its limit. */
  status: "feasible" | "rejected" | "unknown" | "failed";
  vehicles?: number;
  megabytes: number | null;
  /** A crash, or what the checker found. */
  faults: string[];
}

export function runDayPeer(
  peer: DayPeer,
  program: string,
  problem: RoutingProblem,
  limit: number,
): Promise<DayPeerRun> {
  return withTemporaryFolder<DayPeerRun>(async (folder) => {
    const input = join(folder, "day.json");
    writeFileSync(input, JSON.stringify(peer.input(toWholeDay(problem))));
    const exit = await runChild(program, peer.args(input, limit), killAfter(limit));
    const measured = { seconds: exit.seconds, megabytes: exit.megabytes };
    if (exit.code === 0) {
      return { ...measured, ...checkPeerRoutes(problem, peer.routes(exit.stdout)) };
    }
    const status = exit.wasKilled ? "unknown" : "failed";
    return { ...measured, status, cost: null, faults: [describeFailure(exit)] };
  });
}

/** The cost is our checker's, from the day's own numbers. */
export function checkPeerRoutes(
  problem: RoutingProblem,
  routes: number[][],
): Omit<DayPeerRun, "seconds" | "megabytes"> {
  const verdict = checkRoutingPlan(problem, {
    routes: routes.map((stops) => ({
      vehicle: problem.vehicles[0].id,
      stops: stops.map((stop) => problem.customers[stop]),
    })),
  });
  const { valid, cost, faults } = verdict;
  if (!valid) return { status: "rejected", cost: null, faults };
  return { status: "feasible", cost, vehicles: verdict.routes.length, faults };
}
