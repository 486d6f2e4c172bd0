import { resolve } from "node:path";
import { expect } from "vitest";
import { startPostgres } from "../../libs/jobs/src/testing/postgres";
import { DEPLOY, readCompose } from "./compose";
import { startLocally } from "./local-containers";
import type { Launcher } from "./stack";

const START_MILLISECONDS = 60_000;

/** Runs the commands and variables of compose.yaml as processes, on Debian's PostgreSQL. */
export const launchProcesses: Launcher = async (variables) => {
  const database = await startPostgres();
  const services = Object.entries(readCompose(variables)).filter(
    ([, { build }]) => build,
  );
  const { containers, stop } = startLocally(
    services.flatMap(([name, service]) => containersOf(name, service, database.url)),
  );
  const named = (wanted: string) => containers.find(({ name }) => name === wanted);
  const stack = {
    address: () => `${named("master-1").address}:50051`,
    exec: (name, command) => named(name).exec(command).finished,
    async restart(name) {
      const container = named(name);
      expect(await container.main.end("SIGTERM")).toMatchObject({ exitCode: 0 });
      container.main = container.start();
      await healthy(container);
    },
    kill: async (name) => void (await named(name).main.end("SIGKILL")),
    stop: () => stop().then(database.close),
  };
  try {
    await Promise.all(containers.map(healthy));
  } catch (error) {
    await stack.stop();
    throw error;
  }
  return stack;
};

function containersOf(name: string, service, databaseUrl: string) {
  const { command, environment, healthcheck, volumes = [], deploy } = service;
  const mounts = volumes.map((volume) => volume.split(":"));
  return Array.from({ length: deploy?.replicas ?? 1 }, (_, index) => ({
    name: `${name}-${index + 1}`,
    hosts: [name],
    args: command,
    env: {
      ...environment,
      ...(environment.DATABASE_URL && { DATABASE_URL: databaseUrl }),
    },
    mounts: Object.fromEntries(mounts.map(([from, to]) => [to, resolve(DEPLOY, from)])),
    healthCommand: healthcheck.test.slice(1),
  }));
}

async function healthy({ main, exec, healthCommand }) {
  // Each check starts a process, so the first waits until it may pass.
  await main.until(() => expect(main.output()).toMatch(/probes on/), START_MILLISECONDS);
  await main.until(
    async () => expect(await exec(healthCommand).finished).toMatchObject({ exitCode: 0 }),
    START_MILLISECONDS,
  );
}
