import type { AttemptContext } from "./attempt";
import type { Changes } from "./changes";
import type { Database } from "./database/database";
import { JobStore } from "./job-store";
import { Leases } from "./leases";
import { migrate } from "./migrations";
import { Queue } from "./queue";
import { Runner } from "./runner";
import type { JobSettings } from "./settings";
import { Upkeep } from "./upkeep";

// This file is loaded when jobs are first used, and with it the drivers.
export { openPostgres } from "./database/postgres";

export interface OpenStore {
  readonly store: JobStore;
  readonly runner: Runner;
  readonly upkeep: Upkeep;
}

type Parts = Pick<AttemptContext, "journal" | "perform" | "telemetry"> & {
  changes: Changes;
};

export async function openStore(
  database: Database,
  settings: JobSettings,
  { changes, ...parts }: Parts,
): Promise<OpenStore> {
  const { journal } = parts;
  await migrate(database);
  const queue = await Queue.open(database);
  const store = new JobStore(database, queue, changes, journal, settings.maxQueue);
  const leases = new Leases(database, queue, settings);
  const runner = new Runner({ ...parts, store, leases }, settings);
  const upkeep = new Upkeep({ database, leases, runner, journal }, settings);
  if (database.isExclusive) {
    // The folder's lock is ours, so whoever held these leases is dead.
    await database.query(
      "UPDATE colgen.job SET lease_until = '-infinity' WHERE state = 'running'",
    );
    await upkeep.reap();
  }
  return { store, runner, upkeep };
}
