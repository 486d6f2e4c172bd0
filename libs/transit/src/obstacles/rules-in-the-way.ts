import { quote } from "@colgen/model";
import type { DutyRules, Instance, Names } from "../instance";

/** Whether it is proved that no duty under these rules holds some task. */
export type Proof = (rules: DutyRules) => boolean;

/** The value that lifts each limit. Where several would do, the later ones are named. */
const LIFTED = {
  minBreak: 0,
  maxBreak: Infinity,
  minPieces: 1,
  minPiece: 0,
  maxPieces: Infinity,
  maxDuration: Infinity,
  maxWork: Infinity,
  maxPiece: Infinity,
} as const;
const LIMITS = Object.keys(LIFTED) as (keyof typeof LIFTED)[];

/**
 * For a task that is ruled out under every duty type, the limits that do it. Each limit
 * is lifted in turn, and stays lifted if the proof still stands.
 */
export function rulesInTheWay(
  { dutyTypes }: Instance,
  names: Names,
  holds: Proof,
): string {
  if (holds({ ...LIFTED, fixedCost: 0 }))
    return "whatever the duty rules, no bus or driver can get there from the depot and back";
  const reasons = dutyTypes.map((type, at) => {
    let rules = type;
    for (const limit of LIMITS) {
      const looser = { ...rules, [limit]: LIFTED[limit] };
      if (holds(looser)) rules = looser;
    }
    const limits = LIMITS.filter((limit) => rules[limit] !== LIFTED[limit])
      .map((limit) => `${limit} ${rules[limit]}`)
      .reverse();
    return `duty type ${quote(names.dutyTypes[at])} is stopped by ${limits.join(" and ")}`;
  });
  return reasons.join(", ");
}
