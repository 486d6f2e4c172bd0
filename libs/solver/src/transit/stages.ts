import type { Framing } from "@colgen/transit";
import type { Settings } from "../messages";

/** About 30 trips. Up to here, a simplex method is as quick as proximal steps. */
const SMALL_TASKS = 130;
/** About 150 trips. Past this, a proof within minutes is the exception. */
export const PROVABLE_TASKS = 600;
/** Past this, a simplex method takes minutes over the root alone. */
const SIMPLEX_TASKS = 1000;

export interface Stage extends Pick<Framing, "waits" | "dives"> {
  readonly lp: Exclude<Settings["lp"], "auto">;
}

/**
 * The runs of the engine, each needed only if the last left a gap. Timelines and proximal
 * steps give the bound and the dives. Only direct arcs can be branched on to the end, and
 * that goes best from vertices.
 */
export function planStages(
  tasks: number,
  { root, lp, preset }: Pick<Settings, "root" | "lp" | "preset">,
): Stage[] {
  // Proximal steps are a form of stabilisation, which the textbook loop has none of.
  if (preset === "plain")
    return [
      {
        waits: "direct",
        lp: lp !== "auto" ? lp : tasks <= SIMPLEX_TASKS ? "dense" : "highs",
      },
    ];
  const suited = (most: number) =>
    lp !== "auto" ? lp : tasks <= most ? "dense" : "proximal";
  const [first, last] = [suited(SMALL_TASKS), suited(SIMPLEX_TASKS)];
  // Proximal steps end nearer the optimum. The simplex method is there in case they stall.
  if (root)
    return [...new Set([suited(0), last])].map((name) => ({
      waits: "timelines",
      lp: name,
    }));
  const proof: Stage = { waits: "direct", lp: last };
  if (tasks <= SMALL_TASKS) return [proof];
  return [
    { waits: "timelines", lp: first, dives: tasks <= PROVABLE_TASKS ? 1 : 8 },
    proof,
  ];
}
