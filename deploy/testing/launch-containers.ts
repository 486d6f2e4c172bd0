import {
  DockerComposeEnvironment,
  getContainerRuntimeClient,
  Wait,
} from "testcontainers";
import { DEPLOY } from "./compose";
import { lackOf } from "./needs";
import type { Launcher } from "./stack";

/** Longer than the compose file's drain, so that a restart is a clean one. */
const STOP_MILLISECONDS = 40_000;

export const lackOfEngine = await getContainerRuntimeClient().then(
  () => lackOf("docker compose", "docker", "compose", "version"),
  () => "no container engine answers",
);

/** Builds the image, and runs compose.yaml as it stands. */
export const launchContainers: Launcher = async (variables) => {
  const started = await new DockerComposeEnvironment(DEPLOY, "compose.yaml")
    .withBuild()
    .withEnvironment({ ...variables, COLGEN_PORT: "0" })
    .withDefaultWaitStrategy(Wait.forHealthCheck())
    .up();
  const named = (name: string) => started.getContainer(name);
  return {
    address: () => `127.0.0.1:${named("master-1").getMappedPort(50051)}`,
    exec: (name, command) => named(name).exec(command),
    restart: (name) => named(name).restart({ timeout: STOP_MILLISECONDS }),
    kill: async (name) => void (await named(name).stop({ timeout: 0, remove: false })),
    stop: async () => void (await started.down({ removeVolumes: true })),
  };
};
