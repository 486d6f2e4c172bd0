// Leads a kernel for a thread pricer, one request at a time.
import { parentPort, workerData } from "node:worker_threads";
import { createInlinePricer } from "./inline-pricer";
import type { Network } from "./network";
import type { Lead, Order } from "./thread-pricer";

const { options, kernel } = workerData as Lead;
const pricer = createInlinePricer(options, kernel);
const networks = new Map<number, Network>();

parentPort?.on("message", ({ request, slot, network, freed }: Order) => {
  for (const old of freed) networks.delete(old);
  if (network) networks.set(slot, network);
  // A rejection ends the thread, which the pricer reports and replaces.
  void pricer
    .price({ ...request, network: networks.get(slot) as Network })
    .then((result) => parentPort?.postMessage(result));
});
