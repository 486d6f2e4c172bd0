import { Worker } from "node:worker_threads";
import {
  ColgenError,
  distPath,
  parseCredentials,
  parseSettings,
  readers,
} from "@colgen/model";
import { onDeadline, withDefaults } from "../defaults";
import { STACK_MB } from "../hand";
import type { Orders, Report } from "./messages";
import { parsePathProblem } from "./parse-path-problem";
import type { PathOptions, PathProblem, PathResult } from "./path-problem";
import { Standing } from "./standing";

const PROGRESS_MS = 100;

const UNFINISHED =
  "the search ended short of a proof: it needs more memory, costs that differ by " +
  "fewer powers of ten, or fewer states of the resources at nodes that are not tasks";

/**
 * The cheapest solution found, checked against the rows and resources, with a lower bound.
 * The search runs on other threads. Bad input rejects with a `ColgenError`; infeasibility
 * is a result.
 */
export async function solvePaths(
  problem: PathProblem,
  options: PathOptions = {},
): Promise<PathResult> {
  const started = performance.now();
  const { signal, onProgress, timeLimit, ...settings } = parseOptions(options);
  const orders: Orders = { problem: parsePathProblem(problem), ...settings };
  const standing = new Standing(orders.problem, started);
  const unknown = (reason: string) => standing.result({ status: "unknown", reason });

  const onReport = (report: Report): PathResult | undefined => {
    if (report.kind === "error") throw new ColgenError(report.code, report.message);
    if (report.kind === "infeasible") {
      const reason = "no choice of paths and variables fits every row";
      return standing.result({ status: "infeasible", reason });
    }
    if (report.kind === "solution") standing.offer(report.solution, report.cost);
    if (report.kind === "bound") standing.advance(report.bound, report.counts);
    if (report.kind === "warning") standing.warnings.push(report.message);
    if (report.kind === "unfinished") standing.warnings.push(UNFINISHED);
    const closed = (standing.progress().gap ?? Infinity) <= orders.gap;
    const ended = report.kind === "finished" || report.kind === "unfinished";
    return closed || ended ? unknown(UNFINISHED) : undefined;
  };

  const script = distPath("paths.thread.js");
  const worker = new Worker(script, {
    workerData: orders,
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MB },
  });
  let ticker: NodeJS.Timeout | undefined;
  let callOff: (() => void) | undefined;
  try {
    const result = await new Promise<PathResult>((resolve, reject) => {
      /** Callbacks, the user's too, end the solve by what they return or throw. */
      const guard = (action: () => PathResult | undefined) => {
        try {
          const answer = action();
          if (answer) resolve(answer);
        } catch (error) {
          reject(error);
        }
      };
      worker.on("message", (report: Report) => guard(() => onReport(report)));
      worker.on("error", (cause) =>
        reject(new ColgenError("internal", cause.message, { cause })),
      );
      const tell = () => void onProgress?.(standing.progress());
      ticker = setInterval(guard, PROGRESS_MS, tell);
      const left = timeLimit - (performance.now() - started) / 1000;
      callOff = onDeadline(left, signal, () => {
        const cause = signal?.aborted ? "the solve was stopped" : "the time limit came";
        guard(() => unknown(`${cause} before any solution was found`));
      });
    });
    onProgress?.(standing.progress());
    return result;
  } finally {
    callOff?.();
    clearInterval(ticker);
    await worker.terminate();
  }
}

function parseOptions(given: PathOptions) {
  const keep = <T>(value: unknown) => value as T;
  const { pricing, credentials, signal, onProgress, ...numbers } =
    readers.readRecord<PathOptions>({
      timeLimit: keep,
      gap: keep,
      threads: keep,
      memory: keep,
      pricing: readers.readList(readers.readText),
      credentials: keep,
      signal(value, site) {
        if (value instanceof AbortSignal) return value;
        throw site.expected("an AbortSignal", value);
      },
      onProgress(value, site) {
        if (typeof value === "function") return keep(value);
        throw site.expected("a function", value);
      },
    })(given, readers.Site.root("options"));
  const { timeLimit, gap = 0, threads, memory } = withDefaults(parseSettings(numbers));
  return {
    ...{ timeLimit, gap, threads, memory, signal, onProgress },
    pricing: pricing ?? [],
    credentials: parseCredentials(credentials),
  };
}
