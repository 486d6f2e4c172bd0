import type { RunningServer, ServerOptions } from "./options";
import type { Service } from "./service";

/** Serves the services on one port, with health and reflection, and then owns them. */
export async function startServer(
  services: Service[],
  options: ServerOptions,
): Promise<RunningServer> {
  // Loaded here, so that a client does not wait for packages that only servers use.
  const { runServer } = await import("./server");
  return runServer(services, options);
}
