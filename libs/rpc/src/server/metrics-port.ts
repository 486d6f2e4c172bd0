import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { collectDefaultMetrics, type Registry } from "prom-client";
import { parseListenAddress, withoutBrackets } from "../address";
import { cannotListen } from "./bind";

export interface MetricsPort {
  readonly address: string;
  close(): Promise<void>;
}

/** Serves `GET /metrics`, with the process's and the event loop's metrics added. */
export async function openMetricsPort(
  listen: string,
  registry: Registry,
): Promise<MetricsPort> {
  const { host, port } = parseListenAddress(listen);
  const server = createServer((request, response) => answer(request, response, registry));
  await once(server.listen(port, withoutBrackets(host)), "listening").catch(
    (error: Error) => {
      throw cannotListen(listen, error.message.replace(/^listen /, ""));
    },
  );
  collectDefaultMetrics({ register: registry });
  return {
    address: `${host}:${(server.address() as AddressInfo).port}`,
    async close() {
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
}

function answer(request: IncomingMessage, response: ServerResponse, registry: Registry) {
  if (request.url?.split("?")[0] !== "/metrics") {
    response.writeHead(404).end("Metrics are at /metrics\n");
  } else if (request.method !== "GET" && request.method !== "HEAD") {
    response.writeHead(405, { allow: "GET, HEAD" }).end();
  } else {
    registry.metrics().then(
      (text) =>
        response.writeHead(200, { "content-type": registry.contentType }).end(text),
      () => response.writeHead(500).end("A metric could not be collected\n"),
    );
  }
}
