import { readFileSync } from "node:fs";
import { startPostgres } from "@colgen/jobs/testing";
import { connect, type Job, type RoutingProblem } from "@colgen/sdk";
import { COMPLETED, timesLogged } from "../cluster/judge-job";
import { Server } from "../cluster/server";
import { startPolling, type Poll } from "./health-poll";

const MEMORY_SAMPLES = 5;
/** Far more than a small job waits behind those of the other clients. */
const LONGEST_JOB_SECONDS = 300;

export interface Trip {
  job: Job;
  /** Milliseconds from the start of the submit: to its answer, and to the job's end. */
  submit: number;
  whole: number;
}

export interface MemorySample {
  ended: number;
  /** Resident megabytes, by master: its own, and then each of its solver processes'. */
  masters: number[][];
}

export interface Load {
  /** By problem. */
  trips: (Trip | Error)[];
  /** By problem: how often the masters logged its job as completed. */
  completions: number[];
  seconds: number;
  polls: Poll[];
  memory: MemorySample[];
}

/** The masters are new, and have their default settings. */
export async function runLoad(
  problems: RoutingProblem[],
  counts: { clients: number; masters: number },
): Promise<Load> {
  const postgres = await startPostgres();
  // Linux may share cores out by session, and a deployed master does not share its clients'.
  const masters = Array.from(
    { length: counts.masters },
    () => new Server(["master", `--database-url=${postgres.url}`], { detached: true }),
  );
  const stop = () => Promise.all(masters.map((master) => master.kill()));
  try {
    await Promise.all(masters.map((master) => master.start()));
    const polling = await startPolling(masters.map(({ address }) => address));
    const driven = await drive(problems, counts.clients, masters);
    const polls = await polling.stop();
    // A log is whole once its process is gone.
    await stop();
    const completions = driven.trips.map((trip) =>
      trip instanceof Error ? 0 : timesLogged(masters, trip.job.id, COMPLETED),
    );
    return { ...driven, polls, completions };
  } finally {
    await stop();
    await postgres.close();
  }
}

async function drive(problems: RoutingProblem[], clients: number, masters: Server[]) {
  const trips: Load["trips"] = [];
  const memory: MemorySample[] = [];
  const queue = problems.entries();
  let ended = 0;
  const started = performance.now();
  const serve = async (_: unknown, client: number) => {
    const { address } = masters[client % masters.length];
    for (const [at, problem] of queue) {
      trips[at] = await makeTrip(address, problem).catch((error: Error) => error);
      if (++ended * MEMORY_SAMPLES >= (memory.length + 1) * problems.length)
        memory.push({ ended, masters: masters.map(({ pids }) => pids.map(resident)) });
    }
  };
  await Promise.all(Array.from({ length: clients }, serve));
  return { trips, memory, seconds: (performance.now() - started) / 1000 };
}

async function makeTrip(address: string, problem: RoutingProblem): Promise<Trip> {
  const master = connect(address);
  const started = performance.now();
  const { id } = await master.submitJob(problem);
  const submit = performance.now() - started;
  const signal = AbortSignal.timeout(1000 * LONGEST_JOB_SECONDS);
  const job = await master.watchJob(id, { signal });
  return { job, submit, whole: performance.now() - started };
}

/** Megabytes. A process that has just ended holds none. */
function resident(pid: number): number {
  try {
    const status = readFileSync(`/proc/${pid}/status`, "utf8");
    return Number(/VmRSS:\s*(\d+)/.exec(status)?.[1] ?? 0) / 1024;
  } catch {
    return 0;
  }
}
