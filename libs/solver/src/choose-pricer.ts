import {
  createInlinePricer,
  createKernel,
  type Kernel,
  type Pricer,
} from "@colgen/labeling";
import { type Assignment, CORE_FREE } from "./messages";
import type { Reporter } from "./thread-main";

/** Given the megabytes that labels may take here. */
export type PricerOpener = (memory: number) => Promise<Pricer>;

/** Budgets are rounded down to this many megabytes, so that the thread's next solve can use the same kernel. */
const MEMORY_STEP = 16;

let last: { memory: number; kernel: Kernel } | undefined;

export async function choosePricer(
  assignment: Assignment,
  memory: number,
  report: Reporter,
): Promise<Pricer> {
  const { pricing, peering } = assignment;
  if (pricing.length === 0) return localPricer(assignment, memory);
  const { connectFleet } = await import("@colgen/rpc");
  return connectFleet(pricing, {
    ...peering,
    standIn: () => localPricer(assignment, memory),
    onWarning: (message) => report({ kind: "warning", message }),
  });
}

function localPricer({ settings, link }: Assignment, budget: number): Pricer {
  const memory = budget > 8 * MEMORY_STEP ? budget - (budget % MEMORY_STEP) : budget;
  if (last?.memory !== memory) last = { memory, kernel: createKernel(memory) };
  // The search has a thread of its own. If that is the only other one, they take turns.
  const shares = link !== undefined && settings.threads === 2;
  const threads = link && !shares ? settings.threads - 1 : settings.threads;
  const coreIsFree = () => !shares || Atomics.load(link.signals, CORE_FREE) === 1;
  return createInlinePricer({ threads, memory }, last.kernel, coreIsFree);
}
