import {
  checkPlan,
  ColgenError,
  type Plan,
  type Problem,
  type Result,
  type SolveOptions,
} from "@colgen/model";
import {
  decodeSettings,
  encodeProgress,
  encodeResult,
  encodeVerdict,
  parseAddress,
  refuseUnknownFields,
  reportStatus,
  SolverServiceClient,
  SolverServiceService,
  toStatus,
  type Service,
  type SolveResponse,
  type SolverServiceServer,
} from "@colgen/rpc";
import { readRequestPlan, readRequestSource } from "./read-request";

type SolveCall = Parameters<SolverServiceServer["solve"]>[0];

/** Every solve gets these services and models, whatever its caller sends. */
type Resources = Pick<SolveOptions, "pricing" | "inference" | "models">;

export interface MasterOptions extends Resources {
  solve: (problem: Problem, options: SolveOptions<Plan, Result>) => Promise<Result>;
  /** One more is refused: a wait in a queue would spend its time limit. */
  maxSolves: number;
  /** The most that one solve may use, and what it gets unless it asks for less. */
  threads: number;
  memory: number;
  /** Told of our own faults, which the client cannot mend. */
  onFault?: (error: unknown) => void;
}

export function createMasterService(options: MasterOptions): Service {
  options.pricing?.forEach(parseAddress);
  if (options.inference !== undefined) parseAddress(options.inference);
  const running = new Map<AbortController, Promise<void>>();
  const report = (error: unknown) => reportStatus(error, options.onFault);

  const implementation: SolverServiceServer = {
    solve(call) {
      if (running.size >= options.maxSolves) {
        const cause = `it is busy with ${running.size} solves; try again later`;
        call.emit("error", toStatus(new ColgenError("too-large", cause)));
        return;
      }
      const controller = new AbortController();
      call.on("cancelled", () => controller.abort());
      const done = streamSolve(call, controller.signal, options)
        .catch((error: unknown) => void call.emit("error", report(error)))
        .finally(() => running.delete(controller));
      running.set(controller, done);
    },

    check({ request }, respond) {
      try {
        refuseUnknownFields(request);
        const { problem, assumptions } = readRequestSource(request);
        const plan = readRequestPlan(request, problem);
        respond(null, encodeVerdict(checkPlan(problem, plan), assumptions));
      } catch (error) {
        respond(report(error));
      }
    },
  };

  return {
    name: SolverServiceClient.serviceName,
    definition: SolverServiceService,
    implementation,
    /** Each running solve ends as at its time limit, and its client gets the result. */
    async close() {
      for (const controller of running.keys()) controller.abort();
      await Promise.all(running.values());
    },
  };
}

async function streamSolve(
  call: SolveCall,
  signal: AbortSignal,
  { solve, threads, memory, pricing, inference, models }: MasterOptions,
): Promise<void> {
  refuseUnknownFields(call.request);
  const { problem, assumptions = [] } = readRequestSource(call.request);
  const settings = decodeSettings(call.request.settings, problem);
  const send = (event: SolveResponse["event"]) => {
    if (!call.cancelled && call.writable) call.write({ event });
  };
  for (const value of assumptions) send({ $case: "assumption", value });

  const result = await solve(problem, {
    ...settings,
    threads: Math.min(settings.threads ?? threads, threads),
    memory: Math.min(settings.memory ?? memory, memory),
    pricing,
    inference,
    models,
    signal,
    onProgress(progress) {
      // The next report replaces this one, so a slow reader may go without.
      if (call.writableNeedDrain) return;
      send({ $case: "progress", value: encodeProgress(progress) });
    },
    onPlan: (plan) => send(encodeResult(plan, "plan")),
    onWarning: (value) => send({ $case: "warning", value }),
  });
  send(encodeResult(result, "result"));
  call.end();
}
