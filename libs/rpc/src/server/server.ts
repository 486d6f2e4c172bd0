import { silentTelemetry } from "@colgen/telemetry";
import { Server } from "@grpc/grpc-js";
import { TRANSPORT_OPTIONS } from "../transport";
import { createAdmission } from "./admission";
import { bind } from "./bind";
import { createCallRecorder } from "./call-records";
import { createConnectionAger } from "./connection-age";
import { Drain } from "./drain";
import { refuseExposure } from "./exposure";
import { addHealth } from "./health";
import { createInterceptor } from "./interceptor";
import { openMetricsPort, type MetricsPort } from "./metrics-port";
import type { RunningServer, ServerOptions } from "./options";
import { openProbePort, type ProbePort } from "./probe-port";
import { watchReadiness } from "./readiness";
import { addReflection } from "./reflection";
import type { Service } from "./service";
import { serverCredentials } from "./tls";

/** Time for last results to be written. A health watch would hold on for ever. */
const LAST_WRITES_MILLISECONDS = 3000;

/** On one connection. Above each service's own limit, so that callers hear of that one. */
const MOST_STREAMS = 1024;

export async function runServer(
  services: Service[],
  options: ServerOptions,
): Promise<RunningServer> {
  const { listen, probeListen, metricsListen, telemetry = silentTelemetry() } = options;
  const drain = new Drain(services, telemetry.log);
  const server = new Server({
    ...TRANSPORT_OPTIONS,
    "grpc.max_concurrent_streams": MOST_STREAMS,
    interceptors: [
      createInterceptor({
        admit: createAdmission(services, options, drain),
        record: createCallRecorder(telemetry),
        holdConnection: createConnectionAger(options.maxConnectionAge),
      }),
    ],
  });
  for (const { definition, implementation } of services)
    server.addService(definition, implementation);
  const names = services.map(({ name }) => name);
  addReflection(server, names);

  const report = addHealth(server, names);
  let probes: ProbePort | undefined;
  let metrics: MetricsPort | undefined;
  const readiness = watchReadiness(services, telemetry, (ready) => {
    report({ alive: true, ready });
    probes?.report(ready);
  });

  async function shutDown() {
    try {
      await Promise.all([stop(server), ...services.map((service) => service.close())]);
    } finally {
      readiness.close();
      await Promise.all([probes?.close(), metrics?.close()]);
    }
  }

  async function close() {
    readiness.withdraw();
    await drain.run(options.drain ?? 0);
    await shutDown();
  }

  try {
    await refuseExposure(options);
    if (metricsListen) metrics = await openMetricsPort(metricsListen, telemetry.registry);
    const address = await bind(server, listen, serverCredentials(options.tls));
    // Last, so that no probe hears "ready" before calls are taken.
    if (probeListen) {
      const { ready } = readiness;
      probes = await openProbePort({ listen: probeListen, names, ready }, telemetry.log);
    }
    let closed: Promise<void> | undefined;
    return {
      address,
      probeAddress: probes?.address,
      metricsAddress: metrics?.address,
      close: () => (closed ??= close()),
    };
  } catch (error) {
    await shutDown();
    throw error;
  }
}

function stop(server: Server): Promise<void> {
  return new Promise((resolve) => {
    const finish = () => {
      clearTimeout(timer);
      server.forceShutdown();
      resolve();
    };
    const timer = setTimeout(finish, LAST_WRITES_MILLISECONDS);
    server.tryShutdown(finish);
  });
}
