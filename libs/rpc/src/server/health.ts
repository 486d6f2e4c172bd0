import type { Server } from "@grpc/grpc-js";
import { HealthImplementation } from "grpc-health-check";

export const HEALTH = "grpc.health.v1.Health";

/** A request to health or reflection holds one name. */
export const SMALL_MESSAGE_BYTES = 4096;

/** Well inside a probe's shortest period, which is a second. */
export const POLL_MILLISECONDS = 200;

/** The name under which a health check asks about the server as a whole. */
const WHOLE_SERVER = "";

export interface Health {
  readonly alive: boolean;
  readonly ready: boolean;
}

/** Returns a function that sets the answers. Watchers hear only of changes. */
export function addHealth(server: Server, services: string[]): (now: Health) => void {
  const health = new HealthImplementation();
  health.addToServer(server);
  const toStatus = (good: boolean) => (good ? "SERVING" : "NOT_SERVING");
  let last: Health | undefined;
  return (now) => {
    if (now.alive !== last?.alive) health.setStatus("liveness", toStatus(now.alive));
    if (now.ready !== last?.ready) {
      for (const name of [WHOLE_SERVER, "readiness", ...services])
        health.setStatus(name, toStatus(now.ready));
    }
    last = now;
  };
}
