import { createInlinePricer, type Pricer } from "@colgen/labeling";
import { type Assignment, CORE_FREE } from "./messages";
import type { Reporter } from "./thread-main";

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

function localPricer({ settings, link }: Assignment, memory: number): Pricer {
  // The search has a thread of its own. If that is the only other one, they take turns.
  const shares = link !== undefined && settings.threads === 2;
  const threads = link && !shares ? settings.threads - 1 : settings.threads;
  const coreIsFree = () => !shares || Atomics.load(link.signals, CORE_FREE) === 1;
  return createInlinePricer({ threads, memory }, undefined, coreIsFree);
}
