import type { Selection } from "@colgen/engine";
import {
  ColgenError,
  type ResultSummary,
  type SolveOptions,
  type PlainSettings,
  type Status,
} from "@colgen/model";
import { Crew } from "./crew";
import { onDeadline, withDefaults } from "./defaults";
import type { Job, Report, Start } from "./messages";
import { Oracle } from "./oracle";
import { PlanQueue } from "./plan-queue";
import { chooseStrategies, needsModels } from "./strategies";
import { type Checked, type Judge, Tally } from "./tally";

/** One problem, as its family sees it. */
export interface Brief<Part, Verdict, Result> extends Judge<Part, Verdict, Result> {
  /** Whether there is nothing to plan. */
  readonly isEmpty: boolean;
  /** Whether its heuristic makes a plan to show savings against, which the result waits for. */
  readonly hasBaseline?: boolean;
  readonly collector?: Collector;
  compile(): Job;
  readStart(warn: (message: string) => void): Start<Part> | undefined;
}

export type Collector = NonNullable<Selection["collector"]>;

const PROGRESS_MS = 100;

/** Runs a solve's threads from the time `called`, until they finish or the caller ends it. */
export async function supervise<
  Part,
  Verdict extends Checked,
  Result extends ResultSummary,
>(
  called: number,
  given: PlainSettings,
  options: SolveOptions<unknown, Result>,
  brief: Brief<Part, Verdict, Result>,
): Promise<Result> {
  const settings = withDefaults(given);
  const { root, gap = 0 } = settings;
  const tally = new Tally(brief);
  if (brief.isEmpty) {
    tally.offer({ parts: [], cost: 0 });
    tally.advance(0);
    tally.advanceVehicles(0);
    return tally.result(root ? "relaxed" : undefined);
  }

  let settle: { resolve(result: Result): void; reject(error: unknown): void } | undefined;
  const outcome = new Promise<Result>(
    (resolve, reject) => (settle = { resolve, reject }),
  );
  /** Callbacks, the user's too, end the solve by what they return or throw. */
  const guard = (action: () => Result | undefined) => {
    if (!settle) return;
    try {
      const result = action();
      if (!result) return;
      settle.resolve(result);
    } catch (error) {
      settle.reject(error);
    }
    settle = undefined;
  };
  const warn = (message: string) => {
    tally.warnings.push(message);
    options.onWarning?.(message);
  };
  const heuristic = !settings.without?.includes("local-search");
  let awaited = brief.hasBaseline === true && heuristic && !root;
  let finished = false;
  const plans = new PlanQueue<Part>((found) => {
    if (tally.offer(found)) options.onPlan?.(tally.result());
  });
  const conclude = (status?: Status, reason?: string) => {
    plans.checkNow();
    return tally.result(status, reason);
  };
  const review = (): Result | undefined => {
    plans.checkIfRested();
    finished ||= (tally.progress().gap ?? Infinity) <= gap;
    return finished && !awaited ? conclude(root ? "relaxed" : undefined) : undefined;
  };
  const onReport = (report: Report<Part>): Result | undefined => {
    if (report.kind === "error") throw new ColgenError(report.code, report.message);
    if (report.kind === "infeasible") return conclude("infeasible", report.reason);
    if (report.kind === "gave-up") return conclude(undefined, report.reason);
    if (report.kind === "warning") warn(report.message);
    if (report.kind === "example") brief.collector?.take(report.example);
    if (report.kind === "progress") tally.advance(report.bound, report.counts);
    if (report.kind === "vehicles") tally.advanceVehicles(report.bound);
    if (report.kind === "baseline") tally.keepBaseline(report.solution);
    if ("solution" in report && report.solution && !root) plans.add(report.solution);
    awaited &&= report.kind !== "baseline";
    finished ||= report.kind === "finished";
    return review();
  };

  // A root needs only a first plan, which is worth a thread while gRPC loads beside it.
  const wantsThread = !root || (options.pricing?.length ?? 0) > 0;
  const searches = settings.threads > 1 && wantsThread && heuristic;
  const crew = new Crew(searches, (report) =>
    guard(() => onReport(report as Report<Part>)),
  );
  const deadline = called + settings.timeLimit * 1000;
  const callOff = onDeadline((deadline - Date.now()) / 1000, options.signal, () => {
    const cause = options.signal?.aborted
      ? "the solve was stopped"
      : "the time limit came";
    const reason = `${cause} before ${root ? "the root LP was solved" : "any plan was found"}`;
    guard(() => conclude(undefined, reason));
  });
  const ticker = setInterval(() => {
    guard(review);
    guard(() => void options.onProgress?.(tally.progress()));
  }, PROGRESS_MS);
  let oracle: Oracle | undefined;
  try {
    const start = brief.readStart(warn);
    const { parts = [], cost } = start ?? {};
    if (cost !== undefined)
      guard(() => onReport({ kind: "plan", solution: { parts, cost } }));
    const { pricing = [], credentials, traceParent } = options;
    const peering = { credentials, traceParent };
    const job = brief.compile();
    const strategies = chooseStrategies(job, settings, brief.collector !== undefined);
    if (needsModels(strategies)) {
      oracle = new Oracle(job.family, options, {
        onRefusal: ({ code, message }) =>
          guard(() => onReport({ kind: "error", code, message })),
        onLoss: (message) => guard(() => onReport({ kind: "warning", message })),
      });
    }
    const learning = {
      strategies,
      oracle: oracle?.port,
      collects: brief.collector?.subject,
    };
    crew.assign({ ...job, ...learning, settings, pricing, peering, start, deadline });
    const result = await outcome;
    options.onProgress?.(tally.progress());
    return result;
  } finally {
    callOff();
    clearInterval(ticker);
    await Promise.all([crew.dismiss(), oracle?.close()]);
  }
}
