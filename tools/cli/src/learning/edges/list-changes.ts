import { ColgenError, type RoutingProblem } from "@colgen/model";
import { describeFault } from "../problem-fault";
import type { ProblemFile } from "../problem-files";
import type { RootRuns } from "../root-runs";
import { changeDays, type DayFlags, readDay, readOwnPlan } from "./days";

/** The problems to re-plan, each with the day before it. `own` is the plan beside its file. */
export async function* listChanges(
  files: readonly ProblemFile[],
  flags: DayFlags,
  runs: RootRuns,
) {
  for (const [index, file] of (flags.history ? files.slice(0, -1) : files).entries()) {
    const yesterday = await readDay(file, runs).catch((error: unknown) => {
      if (!(error instanceof ColgenError)) throw error;
      runs.narrator.warn(describeFault(file.path, error));
    });
    if (!yesterday) continue;
    if (flags.history) {
      const { path, problem, identity } = files[index + 1];
      const own = await readOwnPlan(path, problem as RoutingProblem).catch(
        (error: unknown) => {
          if (!(error instanceof ColgenError)) throw error;
          // The others are reported when their day becomes yesterday.
          if (index + 2 === files.length) runs.narrator.warn(describeFault(path, error));
          return undefined;
        },
      );
      yield {
        yesterday,
        problem: problem as RoutingProblem,
        own,
        name: identity.name,
        scenario: `after ${file.identity.name}`,
      };
      continue;
    }
    // Odd, where `collect` has even ones, so that the changes are unseen.
    const seed = 2 * (((runs.settings.seed ?? 1) % 1e6) + index) + 1;
    for (const day of changeDays(yesterday.problem, flags, seed))
      yield { yesterday, own: undefined, name: file.identity.name, ...day };
  }
}
