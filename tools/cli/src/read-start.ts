import { readEarlierSource, readPlan, type ReadOptions } from "@colgen/formats";
import {
  ColgenError,
  type Fix,
  isTransit,
  type Plan,
  type Problem,
  type SolveSettings,
} from "@colgen/model";
import { explain } from "./read-source";

/** Reads `--from` and `--previous`. A `.sol` file's numbers are those of the problem that it was made for. */
export async function readStart(
  flags: { from?: string; previous?: string; fix?: Fix },
  problem: Problem,
  options: ReadOptions,
): Promise<Pick<SolveSettings<Plan>, "from" | "previous">> {
  const fault = findFault(flags, problem);
  if (fault) throw new ColgenError("invalid-input", fault);
  if (flags.from === undefined) return {};
  if (flags.previous === undefined)
    return { from: await readPlan(flags.from, problem, options.encoding) };
  const source = await readEarlierSource(flags.previous, options);
  const { problem: previous } = explain(source, "assumed of --previous");
  if (isTransit(previous)) {
    throw new ColgenError(
      "invalid-input",
      `--previous: ${flags.previous} is not a routing problem`,
    );
  }
  return { previous, from: await readPlan(flags.from, previous, options.encoding) };
}

function findFault(
  { from, previous, fix }: Parameters<typeof readStart>[0],
  problem: Problem,
) {
  const flag = previous !== undefined ? "--previous" : fix && "--fix";
  if (!flag) return undefined;
  if (isTransit(problem))
    return `${flag} applies to routing, but this is a transit problem`;
  if (from === undefined && (previous !== undefined || fix !== "none"))
    return `${flag} needs the earlier plan as well: give --from`;
  if (fix === "learned" && previous === undefined)
    return "--fix learned needs the problem that the plan was made for: give --previous";
  return undefined;
}
