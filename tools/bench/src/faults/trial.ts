import { generateRouting } from "@colgen/formats";
import { solveUndisturbed, timesLogged, type Solved } from "../cluster/judge-job";
import { until } from "../cluster/until";
import type { Cluster, Site } from "./cluster";
import { recordOf } from "./history";
import {
  KINDS,
  partition,
  solvesEnd,
  VICTIMS,
  type Kind,
  type Scene,
  type Victim,
} from "./victims";
import { WatchedJob } from "./watched-job";

/** One for each master. Each takes dozens of pricing rounds, asks both models, and needs cuts. */
const PROBLEMS = [
  { customers: 50, seed: 3 },
  { customers: 50, seed: 4 },
];
/** Of the requests on a link to a worker: past the greeting, and far from the last. */
const FATAL_ROUND = 10;

const RUN_BEGINS = /^job (started|resumed)$/;
const RUN_ENDS = /^job (completed|failed|cancelled|requeued|is no longer ours|is left)/;

export interface Trial {
  readonly name: string;
  readonly kind: Kind;
  readonly victim: Victim;
}

export interface Outcome {
  /** Of each job. */
  readonly runs: number[];
  readonly faults: string[];
}

export const TRIALS: Trial[] = VICTIMS.flatMap((victim) =>
  KINDS.map((kind) => ({ name: `${kind} ${victim.name}`, kind, victim })),
);

export async function solveProblems(): Promise<Solved[]> {
  const solved = [];
  for (const options of PROBLEMS)
    solved.push(await solveUndisturbed(generateRouting(options)));
  return solved;
}

/** Leaves the cluster whole and idle, unless it rejects. */
export async function runTrial(
  trial: Trial,
  cluster: Cluster,
  problems: Solved[],
): Promise<Outcome> {
  const watching = new AbortController();
  try {
    // No solve gets ahead while the jobs are submitted and their watchers connect.
    const release = partition(
      cluster.sites.flatMap(({ toWorkers, toInference }) => [...toWorkers, toInference]),
    );
    const jobs = await Promise.all(
      problems.map(async (solved, at) => {
        const { client } = cluster.sites[at];
        const { id } = await client.submitJob(solved.problem, trial.victim.settings);
        return new WatchedJob(id, solved, cluster, watching.signal);
      }),
    );
    await until("the watchers", () => jobs.every(({ isSeen }) => isSeen));
    release();
    const faults = await disturb(trial, cluster, jobs);
    return { runs: jobs.map(({ runs }) => runs), faults };
  } finally {
    watching.abort();
  }
}

async function disturb(trial: Trial, cluster: Cluster, jobs: WatchedJob[]) {
  const { victim, kind } = trial;
  const haveEnded = () => jobs.every(({ hasEnded }) => hasEnded);
  const { scene, undo, wasFelt } = await strike(trial, cluster, haveEnded);
  const { master } = scene.site;
  const struck = () =>
    master.log.findLast(
      ({ job, msg }) => RUN_BEGINS.test(msg) && jobs.some(({ id }) => id === job),
    )?.job;
  await until("the log to name the job", () => struck() !== undefined);
  const job = struck() as string;

  if (victim.outage) await victim.outage(scene, job).finally(undo);
  await until("the jobs to end", haveEnded);
  const records = () =>
    Promise.all(jobs.map(({ id }) => recordOf(cluster.postgres.url, id)));
  const before = await records();
  const isMaster = victim.name === "master";
  // So it comes back with a result of its own to store, which must be refused.
  if (isMaster && kind === "partition") await solvesEnd(master);
  if (!victim.outage) await undo();
  const wasKilled = (site: Site) => kind === "kill" && isMaster && site === scene.site;
  await until("every run to end, on a master that has come back too", () =>
    cluster.sites.every((site) => wasKilled(site) || isIdle(site, jobs)),
  );

  const faults = (await Promise.all(jobs.map((one) => one.judge()))).flat();
  if (String(await records()) !== String(before))
    faults.push("a job's record changed after its end");
  if (!wasFelt(job)) faults.push(`there is no sign that ${victim.effect}`);
  return faults;
}

/** Begins the fault while a solve's request is inside a relay, so the solve cannot have ended. */
async function strike({ victim, kind }: Trial, cluster: Cluster, isLate: () => boolean) {
  const wires = cluster.sites.flatMap((site) =>
    (victim.wires?.(site) ?? site.toWorkers).map((link) => ({ cluster, site, link })),
  );
  const begin = (scene: Scene) => ({
    scene,
    wasFelt: victim.witness(scene),
    undo: victim.faults(scene)[kind](),
  });
  let blow: ReturnType<typeof begin> | undefined;
  for (const scene of wires) {
    let requests = 0;
    scene.link.onRequest = () => {
      if (++requests === (victim.fatalRequest ?? FATAL_ROUND)) blow ??= begin(scene);
    };
  }
  await until("a moment to strike", () => blow !== undefined || isLate());
  for (const { link } of wires) link.onRequest = undefined;
  if (!blow) throw new Error("the jobs ended before the fault could strike");
  return blow;
}

function isIdle({ master }: Site, jobs: WatchedJob[]): boolean {
  return jobs.every(
    ({ id }) =>
      timesLogged([master], id, RUN_ENDS) >= timesLogged([master], id, RUN_BEGINS),
  );
}
