// Proves what can be proved of one problem.
import type { Pricer } from "@colgen/labeling";
import { choosePricer } from "./choose-pricer";
import { proveRouting } from "./routing/prove-routing";
import { runThread } from "./thread-main";
import { proveTransit } from "./transit/prove-transit";

runThread(async (assignment, report) => {
  let pricer: Promise<Pricer> | undefined;
  const openPricer = (memory: number) =>
    (pricer = choosePricer(assignment, memory, report));
  try {
    await (assignment.family === "routing"
      ? proveRouting(assignment, report, openPricer)
      : proveTransit(assignment, report, openPricer));
  } finally {
    await (await pricer)?.close();
  }
});
