import type { ColumnGeneration } from "./column-generation";
import type { Context } from "./context";
import { dive, springboardOf } from "./diving";
import type { MasterSolution } from "./master-solution";

/** With more rows, cuts come too slowly to help, and the end of a dive rounds far better than the LP. */
const MOST_ROWS = 500;

const isLarge = ({ formulation }: Context) => formulation.rows.length > MOST_ROWS;

/** After rough proximal steps, on a large problem. */
export async function guideByDive(
  context: Context,
  generation: ColumnGeneration,
): Promise<void> {
  const { host } = context.ledger;
  if (!host.onGuide || !isLarge(context) || !context.uses("diving")) return;
  const end = await dive(context, springboardOf(generation), Infinity);
  if (end.length > 0) host.onGuide(end);
}

/** After each round of the root, on any other. */
export function guideByRound(context: Context, { support }: MasterSolution): void {
  const { host, counts } = context.ledger;
  if (counts.nodes === 1 && !isLarge(context)) host.onGuide?.(support);
}
