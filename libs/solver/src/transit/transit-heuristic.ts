import { createSearch, type Instance, type Schedule, type Shift } from "@colgen/transit";
import type { Heuristic } from "../heuristic";

export function transitHeuristic(instance: Instance, seed: number): Heuristic<Shift> {
  const search = createSearch(instance, seed);
  const found = (schedule: Schedule | undefined) =>
    schedule && { parts: schedule.shifts, cost: schedule.cost };
  let taken = false;
  return {
    advance: (work, remaining) => search.advance(work, remaining),
    best: () => found(search.best()),
    offer: (shifts) => search.offer(shifts),
    takeParts: () => [],
    takeBaseline() {
      if (taken || !search.isJoint()) return undefined;
      taken = true;
      return { solution: found(search.sequential()) };
    },
  };
}
