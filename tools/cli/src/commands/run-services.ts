import { once } from "node:events";
import { createInferenceService } from "@colgen/inference";
import { createThreadPricer, warmUp } from "@colgen/labeling";
import { openModels, SHIPPED_MODELS } from "@colgen/learning";
import { createPricingService } from "@colgen/pricing";
import { startServer, type ServerOptions, type Service } from "@colgen/rpc";
import { withDefaults } from "@colgen/solver";
import { reportError as onFault } from "../exit";
import { abortOnInterrupt } from "../interrupt";
import { printable } from "../output/printable";
import { startMaster, type MasterFlags } from "./start-master";

export interface ServeFlags extends ServerOptions, MasterFlags {
  cache?: number;
}

const STARTERS = {
  master: (flags: ServeFlags) => startMaster(flags, { onFault }),
  pricing: startPricing,
  inference: startInference,
};

export type ServiceName = keyof typeof STARTERS;

/** Serves until Ctrl-C or SIGTERM. */
export async function runServices(names: readonly ServiceName[], flags: ServeFlags) {
  // Programs wait for the address as the first line, so earlier events are told after it.
  let early: string[] | undefined = [];
  const onEvent = (line: string) => (early ? void early.push(line) : log(line));
  const services = await Promise.all(
    names.map(async (name) => STARTERS[name](flags, onEvent)),
  );
  const server = await startServer(services, flags);
  const interrupted = once(abortOnInterrupt(), "abort");
  log(`listening on ${server.address}`);
  early.forEach(log);
  early = undefined;
  await interrupted;
  await server.close();
}

async function startPricing(flags: ServeFlags): Promise<Service> {
  const pricer = createThreadPricer(budgetOf(flags));
  await warmUp(pricer);
  return createPricingService({ pricer, cache: flags.cache, onFault });
}

async function startInference(
  { models }: ServeFlags,
  onEvent: (line: string) => void,
): Promise<Service> {
  const folders = models ? [models, SHIPPED_MODELS] : [SHIPPED_MODELS];
  const store = openModels({ folders, watch: true, onEvent });
  // Loaded before it listens, so that no solve's first prediction waits for that.
  await store.list();
  return createInferenceService({ store, onFault });
}

function budgetOf(flags: ServeFlags) {
  const { threads, memory } = withDefaults({
    threads: flags.threads,
    memory: flags.memory,
  });
  return { threads, memory };
}

function log(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}
