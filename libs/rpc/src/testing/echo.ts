import { silentTelemetry } from "@colgen/telemetry";
import {
  Client,
  credentials,
  Metadata,
  status,
  type ServerDuplexStream,
} from "@grpc/grpc-js";
import { service as healthService } from "grpc-health-check";
import { onTestFinished } from "vitest";
import type { ServerOptions } from "../server/options";
import type { Service } from "../server/service";
import { startServer } from "../server/start-server";

const same = (bytes: Buffer) => bytes;

/** One two-way stream, `Echo`, of bytes. It cannot read the message "garbled". */
export function echoService(name = "test.Echo", more: Partial<Service> = {}): Service {
  const requestDeserialize = (bytes: Buffer) => {
    if (bytes.toString() === "garbled") throw new RangeError("index out of range");
    return bytes;
  };
  const echo = {
    path: `/${name}/Echo`,
    requestStream: true,
    responseStream: true,
    requestSerialize: same,
    requestDeserialize,
    responseSerialize: same,
    responseDeserialize: same,
  };
  return {
    name,
    definition: { echo },
    implementation: {
      echo(call: ServerDuplexStream<Buffer, Buffer>) {
        call.on("data", (bytes) => call.write(bytes)).on("end", () => call.end());
      },
    },
    close: () => Promise.resolve(),
    ...more,
  };
}

export function connect(address: string, options = {}) {
  const client = new Client(address, credentials.createInsecure(), options);
  onTestFinished(() => client.close());

  /** `ended` resolves to the name of the call's status. */
  function open(path = "/test.Echo/Echo", headers: Record<string, string> = {}) {
    const metadata = Metadata.fromHttp2Headers(headers);
    const call = client.makeBidiStreamRequest(path, same, same, metadata);
    call.on("error", () => {}).resume();
    const ended = new Promise<string>((resolve) =>
      call.on("status", ({ code }) => resolve(status[code])),
    );
    return { call, ended };
  }

  function send(
    message: Buffer | string,
    path?: string,
    headers?: Record<string, string>,
  ) {
    const { call, ended } = open(path, headers);
    call.end(Buffer.from(message));
    return ended;
  }

  const { path, requestSerialize, responseDeserialize } = healthService.Check;
  const health = (service: string) =>
    new Promise((resolve, reject) =>
      client.makeUnaryRequest(
        path,
        requestSerialize,
        responseDeserialize,
        { service },
        (error, answer) =>
          error ? reject(error) : resolve((answer as { status: string }).status),
      ),
    );
  return { client, open, send, health };
}

export async function serve(services: Service[], options: Partial<ServerOptions> = {}) {
  const telemetry = silentTelemetry();
  const server = await startServer(services, { listen: "0", telemetry, ...options });
  onTestFinished(() => server.close());
  return { server, telemetry, ...connect(server.address) };
}

export function fixed<Value>(current: Value) {
  return { current, onRenewal() {} };
}
