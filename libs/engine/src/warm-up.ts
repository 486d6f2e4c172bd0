import type { ColumnGeneration } from "./column-generation";
import { type Context, withSteps } from "./context";
import { guideByDive } from "./guiding";
import { NumericalTrouble } from "./master";
import type { MasterSolution } from "./master-solution";
import { ROUGH } from "./proximity";

/** Relative. Once an exact round loses this little, rough steps only mend the rows. */
const ENOUGH_LOSS = 1e-3;
/** For each squared row: the work of an exact round that makes precise steps cheaper than the simplex method's tail. */
const CHEAP_PRICING = 500;
/** Tasks on a path. From here the master is so degenerate that the simplex method's tail is always the longer. */
const LONG_PATH = 15;

/**
 * Proximal steps find the duals' region in far fewer rounds than vertices do, and in cheaper
 * ones. `isSolved` says whether they reached the accuracy. Undefined where there are none.
 */
export async function warmUp(
  context: Context,
  start: (stepping: Context) => ColumnGeneration,
  accuracy: number,
): Promise<{ steps: ColumnGeneration; isSolved: boolean } | undefined> {
  if (!context.warmUp) return undefined;
  const stepping = withSteps(context, context.warmUp);
  const steps = start(stepping);
  const limits = {
    prune: true,
    exact: true,
    pricingWork: Infinity,
    iterations: Infinity,
  };
  try {
    const rough = await steps.run({
      ...limits,
      accuracy: ROUGH,
      enoughLoss: ENOUGH_LOSS,
    });
    const isNear = rough.status === "converged" || rough.status === "stalled";
    if (isNear) await guideByDive(stepping, steps);
    const goesOn =
      isNear &&
      (hasLongPaths(rough.solution) ||
        steps.exactWork < CHEAP_PRICING * steps.master.rowCount ** 2);
    const isSolved =
      goesOn && (await steps.run({ ...limits, accuracy })).status === "converged";
    const { bound, exactWork } = steps;
    context.ledger.step("warm-up", { rough: rough.status, isSolved, bound, exactWork });
    return { steps, isSolved };
  } catch (error) {
    if (!(error instanceof NumericalTrouble)) throw error;
    steps.master.dispose();
    return undefined;
  }
}

function hasLongPaths({ support }: MasterSolution): boolean {
  return (
    support.reduce(
      (sum, { column, value }) => sum + value * (column.nodes.length - 2 - LONG_PATH),
      0,
    ) > 0
  );
}
