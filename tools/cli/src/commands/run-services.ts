import { once } from "node:events";
import { createThreadPricer, warmUp } from "@colgen/labeling";
import { createMasterService } from "@colgen/master";
import { createPricingService } from "@colgen/pricing";
import { startServer, type ServerOptions } from "@colgen/rpc";
import { solve } from "@colgen/sdk";
import { withDefaults } from "@colgen/solver";
import { reportError } from "../exit";
import { abortOnInterrupt } from "../interrupt";

export type ServiceName = "master" | "pricing";

export interface ServeFlags extends ServerOptions {
  threads?: number;
  memory?: number;
  pricing?: string[];
  maxSolves: number;
  cache?: number;
}

/** Serves until Ctrl-C or SIGTERM. */
export async function runServices(names: readonly ServiceName[], flags: ServeFlags) {
  const { threads, memory } = withDefaults({
    threads: flags.threads,
    memory: flags.memory,
  });
  const { maxSolves, cache } = flags;
  const pricing = flags.pricing?.length ? flags.pricing : undefined;
  const onFault = reportError;
  const create = async (name: ServiceName) => {
    if (name === "master")
      return createMasterService({ solve, maxSolves, threads, memory, pricing, onFault });
    const pricer = createThreadPricer({ threads, memory });
    await warmUp(pricer);
    return createPricingService({ pricer, cache, onFault });
  };
  const services = await Promise.all(names.map(create));

  const server = await startServer(services, flags);
  const interrupted = once(abortOnInterrupt(), "abort");
  process.stderr.write(`listening on ${server.address}\n`);
  await interrupted;
  await server.close();
}
