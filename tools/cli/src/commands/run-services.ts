import { once } from "node:events";
import { createInferenceService } from "@colgen/inference";
import { createThreadPricer, warmUp } from "@colgen/labeling";
import { openModels, SHIPPED_MODELS } from "@colgen/learning";
import type { Credentials } from "@colgen/model";
import { createPricingService } from "@colgen/pricing";
import {
  refuseExposure,
  startServer,
  type ServerOptions,
  type Service,
} from "@colgen/rpc";
import { withDefaults } from "@colgen/solver";
import { createLogger, openTelemetry, type Telemetry } from "@colgen/telemetry";
import type { LogFlags } from "../flags/operations";
import { abortOnInterrupt } from "../interrupt";
import { readSecurity, type SecurityFlags } from "./server-security";
import { startMaster, type MasterFlags } from "./start-master";

type ServerFlags = Omit<ServerOptions, "tls" | "tokens" | "telemetry">;

export interface ServeFlags extends ServerFlags, SecurityFlags, LogFlags, MasterFlags {
  cache?: number;
}

/** What the services of one process share. */
interface Surroundings {
  telemetry: Telemetry;
  /** For calls to other services. Its fields follow their files, so it must not be copied. */
  credentials?: Credentials;
  onFault: (error: unknown) => void;
}

const STARTERS = {
  master: startMaster,
  pricing: startPricing,
  inference: startInference,
};

export type ServiceName = keyof typeof STARTERS;

/** Serves until Ctrl-C or SIGTERM. */
export async function runServices(names: readonly ServiceName[], flags: ServeFlags) {
  // Programs wait for the address as the first line, so earlier events are told after it.
  let early: string[] | undefined = [];
  const telemetry = await openTelemetry({
    serviceName: names.length === 1 ? `colgen-${names[0]}` : "colgen",
    format: flags.logFormat,
    level: flags.logLevel,
    write: (line) => (early ? early.push(line) : write(line)),
  });
  const { log } = telemetry;
  const { tls, tokens, credentials } = readSecurity(flags, names.includes("master"), log);
  const options = { ...flags, tls, tokens, telemetry };
  // Before the services start, as a master then takes up jobs.
  await refuseExposure(options);
  const onFault = (error: unknown) => log.error({ error }, "fault");
  const services = await Promise.all(
    names.map(async (name) => STARTERS[name](flags, { telemetry, credentials, onFault })),
  );
  const server = await startServer(services, options);
  const interrupted = once(abortOnInterrupt(), "abort");

  write(`listening on ${server.address}`);
  const held = early;
  early = undefined;
  // These are not for a log level to hide: with port 0, nothing else tells the ports.
  const announcer = createLogger({ format: flags.logFormat, write });
  if (server.probeAddress) announcer.info({}, `probes on ${server.probeAddress}`);
  if (server.metricsAddress) announcer.info({}, `metrics on ${server.metricsAddress}`);
  held.forEach(write);

  await interrupted;
  await server.close().finally(() => telemetry.close());
}

async function startPricing(
  flags: ServeFlags,
  surroundings: Surroundings,
): Promise<Service> {
  const pricer = createThreadPricer(budgetOf(flags));
  await warmUp(pricer);
  return createPricingService({ pricer, cache: flags.cache, ...surroundings });
}

async function startInference(
  { models }: ServeFlags,
  { telemetry, onFault }: Surroundings,
): Promise<Service> {
  const folders = models ? [models, SHIPPED_MODELS] : [SHIPPED_MODELS];
  const onEvent = (line: string) => telemetry.log.info({}, line);
  const store = openModels({ folders, watch: true, onEvent });
  // Loaded before it listens, so that no solve's first prediction waits for that.
  await store.list();
  return createInferenceService({ store, telemetry, onFault });
}

function budgetOf(flags: ServeFlags) {
  const { threads, memory } = withDefaults({
    threads: flags.threads,
    memory: flags.memory,
  });
  return { threads, memory };
}

function write(line: string): void {
  process.stderr.write(`${line}\n`);
}
