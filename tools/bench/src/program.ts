import { messageOf } from "@colgen/model";
import { Command, CommanderError } from "commander";
import { addBounds } from "./tables/bounds";
import { addCompact } from "./tables/compact";
import { addDays } from "./tables/days";
import { addFaults } from "./tables/faults";
import { addFiles } from "./tables/files";
import { addLabeling } from "./tables/labeling";
import { addLearning } from "./tables/learning";
import { addLoad } from "./tables/load";
import { addPlans } from "./tables/plans";
import { addProofs } from "./tables/proofs";
import { addRemote } from "./tables/remote";
import { addReplan } from "./tables/replan";
import { addRoot } from "./tables/root";
import { addScaling } from "./tables/scaling";
import { addTechniques } from "./tables/techniques";
import { addTransit } from "./tables/transit";
import { addTransitBounds } from "./tables/transit-bounds";

const BAD_USAGE = 2;
const INTERRUPTED = 130;

// Exiting at once keeps a run that was cut short out of the log, and ends the children.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => process.exit(INTERRUPTED));
}

const program = new Command("bench")
  .description("print colgen's benchmark tables; exit 1 if an answer is wrong")
  .exitOverride();
addDays(program);
addRoot(program);
addBounds(program);
addRemote(program);
addScaling(program);
addLabeling(program);
addProofs(program);
addCompact(program);
addPlans(program);
addTechniques(program);
addTransitBounds(program);
addTransit(program);
addLearning(program);
addReplan(program);
addFaults(program);
addLoad(program);
addFiles(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exit(error.exitCode && BAD_USAGE);
  console.error(`bench: ${messageOf(error)}`);
  process.exit(BAD_USAGE);
}
