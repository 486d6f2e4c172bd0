import {
  ColgenError,
  familyOf,
  hasDuties,
  parsePlan,
  parseProblem,
  parseSettings,
  DEFAULTS,
  LONGEST_TIMER_MILLISECONDS,
  timerMilliseconds,
  type Peering,
  type Plan,
  type Problem,
  type Result,
  type SolveOptions,
  type TransitVerdict,
  type Verdict,
} from "@colgen/model";
import {
  status as grpcStatus,
  type ClientReadableStream,
  type StatusObject,
} from "@grpc/grpc-js";
import type { CheckRequest, SolveResponse } from "../gen/colgen/v1/solver";
import { encodeRoutingPlan, encodeTransitPlan } from "../mapping/plan";
import { encodeProblem } from "../mapping/problem";
import { decodeProgress, decodeResult, decodeVerdict } from "../mapping/result";
import { encodeSettings } from "../mapping/settings";
import { fromStatus, unreachable } from "../status";
import { bestSoFar, type Streamed } from "./best-so-far";
import { isConnected } from "./channel";
import { withMaster, type Exchange } from "./with-master";

/** Time for the result to arrive, within the second to which a limit is kept. */
const GRACE_SECONDS = 0.8;
/** After our own timer. The deadline frees the master if we are frozen or cut off. */
const DEADLINE_SECONDS = 1;

/** What a master's operator chooses, and a caller cannot. */
const MASTER_OPTIONS = {
  pricing: "pricing services",
  inference: "inference service",
  models: "models",
};

/** Solves on the master at `HOST:PORT`. Aborting returns the best plan received. */
export async function solveRemotely(
  address: string,
  given: Problem,
  options: SolveOptions<Plan, Result> = {},
): Promise<Result> {
  const started = performance.now();
  const problem = parseProblem(given);
  const settings = parseSettings(options, problem);
  refuseMasterOptions(options);
  const request = {
    input: encodeProblem(problem),
    read: undefined,
    settings: encodeSettings(settings),
  };

  const { signal } = options;
  const streamed: Streamed = { warnings: [] };
  const cutShort = () =>
    bestSoFar(streamed, (performance.now() - started) / 1000, familyOf(problem));
  if (signal?.aborted) return cutShort();

  return withMaster(
    address,
    options,
    ({ client, metadata, peer, resolve, reject, defer }) => {
      const limit = (settings.timeLimit ?? DEFAULTS.timeLimit) + GRACE_SECONDS;
      const call = client.solve(request, metadata, deadlineIn(limit + DEADLINE_SECONDS));
      defer(() => call.cancel());
      call.on("error", (status: StatusObject) =>
        status.code === grpcStatus.DEADLINE_EXCEEDED && streamed.plan
          ? resolve(cutShort())
          : reject(fromStatus(status, peer)),
      );
      const endedEarly = () => reject(unreachable(peer, "it ended with no result"));
      call.on("end", () => setImmediate(endedEarly));
      defer(follow(call, streamed, options, { resolve, reject }));

      const stop = () => resolve(cutShort());
      signal?.addEventListener("abort", stop);
      defer(() => signal?.removeEventListener("abort", stop));

      const timer = setTimeout(
        () =>
          isConnected(client) ? stop() : reject(unreachable(peer, "no answer in time")),
        timerMilliseconds(limit),
      );
      defer(() => clearTimeout(timer));
    },
  );
}

/** Checks a plan on the master at `HOST:PORT`. */
export async function checkRemotely(
  address: string,
  given: Problem,
  plan: Plan,
  peering: Peering = {},
): Promise<Verdict | TransitVerdict> {
  const problem = parseProblem(given);
  const request = {
    input: encodeProblem(problem),
    read: undefined,
    candidate: toCandidate(parsePlan(plan, problem)),
  };
  return withMaster(
    address,
    peering,
    ({ client, metadata, peer, resolve, reject, defer }) => {
      const call = client.check(request, metadata, (status, verdict) =>
        status
          ? reject(fromStatus(status, peer))
          : resolve(decodeVerdict(verdict, familyOf(problem))),
      );
      defer(() => call.cancel());
    },
  );
}

function deadlineIn(seconds: number) {
  const milliseconds = Math.ceil(seconds * 1000);
  return milliseconds < LONGEST_TIMER_MILLISECONDS
    ? { deadline: Date.now() + milliseconds }
    : {};
}

export function refuseMasterOptions(options: SolveOptions<Plan, Result>): void {
  for (const [name, what] of Object.entries(MASTER_OPTIONS)) {
    if (!options[name as keyof typeof MASTER_OPTIONS]?.length) continue;
    const cause = `a remote master uses the ${what} that it was started with`;
    throw new ColgenError("invalid-input", `options: ${name}: ${cause}`);
  }
}

function toCandidate(plan: Plan): CheckRequest["candidate"] {
  return hasDuties(plan)
    ? { $case: "transitPlan", value: encodeTransitPlan(plan) }
    : { $case: "plan", value: encodeRoutingPlan(plan) };
}

/** Returns a function after which the caller's callbacks are no longer called. */
function follow(
  call: ClientReadableStream<SolveResponse>,
  streamed: Streamed,
  options: SolveOptions<Plan, Result>,
  { resolve, reject }: Pick<Exchange<Result>, "resolve" | "reject">,
): () => void {
  const receive = ({ event }: SolveResponse) => {
    try {
      if (event?.$case === "progress") {
        streamed.progress = decodeProgress(event.value);
        options.onProgress?.(streamed.progress);
      } else if (event?.$case === "plan" || event?.$case === "transitPlan") {
        streamed.plan = decodeResult(event.value);
        options.onPlan?.(streamed.plan);
      } else if (event?.$case === "warning") {
        streamed.warnings.push(event.value);
        options.onWarning?.(event.value);
      } else if (event?.$case === "result" || event?.$case === "transitResult") {
        resolve(decodeResult(event.value));
      }
    } catch (error) {
      reject(error);
    }
  };
  call.on("data", receive);
  return () => call.off("data", receive);
}
