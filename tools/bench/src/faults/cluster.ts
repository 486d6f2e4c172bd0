import { startPostgres, type Postgres } from "@colgen/jobs/testing";
import { connect, type RemoteSolver } from "@colgen/sdk";
import { Server } from "../cluster/server";
import { keepHistory } from "./history";
import { Relay } from "./relay";

/** Short, but a starved master still renews it. */
export const LEASE_SECONDS = 2;

/** A master, and its own link to everything else. */
export interface Site {
  readonly master: Server;
  readonly client: RemoteSolver;
  readonly fromClients: Relay;
  readonly toDatabase: Relay;
  readonly toWorkers: Relay[];
  readonly toInference: Relay;
}

export interface Cluster {
  readonly postgres: Postgres;
  readonly workers: Server[];
  readonly inference: Server;
  readonly sites: Site[];
  close(): Promise<void>;
}

export function linksOf(site: Site): Relay[] {
  return [site.fromClients, site.toDatabase, site.toInference, ...site.toWorkers];
}

/** Two masters that each run one job at a time, two workers, inference and PostgreSQL. */
export async function startCluster(): Promise<Cluster> {
  const postgres = await startPostgres();
  const workers = [1, 2].map(() => new Server(["pricing", "--threads", "1"]));
  const inference = new Server(["inference"]);
  const services = { postgres, workers, inference };
  const sites = await Promise.all([openSite(services), openSite(services)]);
  const servers = [...workers, inference, ...sites.map(({ master }) => master)];
  const close = async () => {
    await Promise.all(servers.map((server) => server.kill()));
    for (const link of sites.flatMap(linksOf)) link.close();
    await postgres.close();
  };
  try {
    await Promise.all(servers.map((server) => server.start()));
    await keepHistory(postgres.url);
  } catch (error) {
    await close();
    throw error;
  }
  return { ...services, sites, close };
}

async function openSite({
  postgres,
  workers,
  inference,
}: Omit<Cluster, "sites" | "close">): Promise<Site> {
  const linkTo = (server: Server) => Relay.open(() => server.address);
  const url = new URL(postgres.url);
  const toDatabase = await Relay.open(() => `127.0.0.1:${postgres.port}`);
  const toWorkers = await Promise.all(workers.map(linkTo));
  const toInference = await linkTo(inference);
  url.host = toDatabase.address;
  const master = new Server([
    "master",
    `--database-url=${url.href}`,
    `--pricing=${toWorkers.map(({ address }) => address).join()}`,
    `--inference=${toInference.address}`,
    `--job-lease=${LEASE_SECONDS}`,
    "--max-jobs=1",
    "--threads=1",
  ]);
  const fromClients = await linkTo(master);
  const client = connect(fromClients.address);
  return { master, client, fromClients, toDatabase, toWorkers, toInference };
}
