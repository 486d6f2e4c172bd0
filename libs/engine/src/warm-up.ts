import type { ColumnGeneration, Observer } from "./column-generation";
import { type Context, withSteps } from "./context";
import { NumericalTrouble } from "./master";
import { ROUGH } from "./proximity";
import type { Space } from "./space";
import { startCold } from "./start";

/** Relative. Once an exact round loses this little, rough steps only mend the rows. */
const ENOUGH_LOSS = 1e-3;
/** For each squared row: the work of an exact round that makes precise steps cheaper than the simplex method's tail. */
const CHEAP_PRICING = 500;

/**
 * Proximal steps find the duals' region in far fewer rounds than vertices do, and in cheaper
 * ones. `isSolved` says whether they reached the accuracy. Undefined where there are none.
 */
export async function warmUp(
  context: Context,
  space: Space,
  observer: Observer,
  accuracy: number,
): Promise<{ steps: ColumnGeneration; isSolved: boolean } | undefined> {
  if (!context.warmUp) return undefined;
  const steps = startCold(withSteps(context, context.warmUp), space, observer);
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
    const goesOn =
      (rough.status === "converged" || rough.status === "stalled") &&
      steps.exactWork < CHEAP_PRICING * steps.master.rowCount ** 2;
    const isSolved =
      goesOn && (await steps.run({ ...limits, accuracy })).status === "converged";
    return { steps, isSolved };
  } catch (error) {
    if (!(error instanceof NumericalTrouble)) throw error;
    steps.master.dispose();
    return undefined;
  }
}
