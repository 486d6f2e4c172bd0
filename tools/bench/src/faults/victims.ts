import { setTimeout as sleep } from "node:timers/promises";
import type { SolveSettings } from "@colgen/model";
import { COMPLETED, timesLogged } from "../cluster/judge-job";
import type { Server } from "../cluster/server";
import { until } from "../cluster/until";
import { LEASE_SECONDS, linksOf, type Cluster, type Site } from "./cluster";
import type { Relay } from "./relay";

export const KINDS = ["kill", "freeze", "partition"] as const;
export type Kind = (typeof KINDS)[number];

/** A fault begins before it returns. It gives what undoes it. */
export type Fault = () => () => void | Promise<void>;

/** Where a solve waits for an answer at the moment of the fault. */
export interface Scene {
  readonly cluster: Cluster;
  readonly site: Site;
  readonly link: Relay;
}

export interface Victim {
  readonly name: string;
  readonly settings?: Pick<SolveSettings, "arcSelection" | "columnSelection">;
  /** The links whose requests set the fault off. Default: those to the workers. */
  wires?(site: Site): Relay[];
  /** Which request on such a link does so, counted from 1. */
  readonly fatalRequest?: number;
  faults(scene: Scene): Record<Kind, Fault>;
  /** For a victim without which no job can end: resolves when it is to come back. */
  outage?(scene: Scene, job: string): Promise<void>;
  /** Called at the fault. Gives a test, for afterwards, of whether the job felt it. */
  witness(scene: Scene): (job: string) => boolean;
  /** What the witness shows. */
  readonly effect: string;
}

export const VICTIMS: Victim[] = [
  {
    name: "one worker",
    faults({ cluster: { workers, sites }, site, link }) {
      const at = site.toWorkers.indexOf(link);
      return faultsOf(
        [workers[at]],
        sites.map(({ toWorkers }) => toWorkers[at]),
      );
    },
    witness({ site, link }) {
      const [other] = site.toWorkers.filter((one) => one !== link);
      const before = other.requests;
      return (job) =>
        other.requests > before &&
        timesLogged([site.master], job, /prices locally/) === 0;
    },
    effect: "the other worker took over",
  },
  {
    name: "all workers",
    faults: ({ cluster: { workers, sites } }) =>
      faultsOf(
        workers,
        sites.flatMap(({ toWorkers }) => toWorkers),
      ),
    witness: hasLogged(/prices locally/),
    effect: "priced locally, and warned",
  },
  {
    name: "inference",
    settings: { arcSelection: "ml", columnSelection: "gnn" },
    // A small problem asks only a few times.
    fatalRequest: 1,
    wires: ({ toInference }) => [toInference],
    faults: ({ cluster: { inference, sites } }) =>
      faultsOf(
        [inference],
        sites.map(({ toInference }) => toInference),
      ),
    witness: hasLogged(/goes on without learned selection/),
    effect: "went on without it, and warned",
  },
  {
    name: "master",
    faults: ({ site }) => faultsOf([site.master], linksOf(site)),
    witness({ cluster, site }) {
      const others = cluster.sites.filter((one) => one !== site).map((one) => one.master);
      return (job) => timesLogged(others, job, COMPLETED) > 0;
    },
    effect: "the other master finished it",
  },
  {
    name: "database",
    faults: ({ cluster: { postgres, sites } }) => ({
      kill() {
        const stopped = postgres.stop();
        return () => stopped.then(postgres.start);
      },
      freeze() {
        postgres.freeze();
        return postgres.thaw;
      },
      partition: () => partition(sites.map(({ toDatabase }) => toDatabase)),
    }),
    async outage({ site: { master } }, job) {
      // Every lease runs out meanwhile.
      await sleep(1000 * LEASE_SECONDS);
      await solvesEnd(master);
      if (timesLogged([master], job, COMPLETED) > 0)
        throw new Error("the job completed while its database was to be down");
    },
    witness: hasLogged(COMPLETED),
    effect: "its result waited in memory",
  },
];

export function solvesEnd(master: Server): Promise<void> {
  return until(
    "a master to end its solve without the database",
    async () => (await master.metric('colgen_solves_running{kind="job"}')) === 0,
  );
}

function hasLogged(message: RegExp): Victim["witness"] {
  return ({ site }) =>
    (job) =>
      timesLogged([site.master], job, message) > 0;
}

function faultsOf(servers: Server[], links: Relay[]): Record<Kind, Fault> {
  return {
    kill() {
      const killed = Promise.all(servers.map((server) => server.kill()));
      return async () => {
        await killed;
        await Promise.all(servers.map((server) => server.start()));
      };
    },
    freeze() {
      for (const server of servers) server.freeze();
      return () => servers.forEach((server) => server.thaw());
    },
    partition: () => partition(links),
  };
}

export function partition(links: Relay[]): () => void {
  for (const link of links) link.partition();
  return () => links.forEach((link) => link.heal());
}
