// Proves what can be proved of one problem.
import { proveRouting } from "./routing/prove-routing";
import { runThread } from "./thread-main";
import { proveTransit } from "./transit/prove-transit";

runThread((assignment, report) =>
  assignment.family === "routing"
    ? proveRouting(assignment, report)
    : proveTransit(assignment, report),
);
