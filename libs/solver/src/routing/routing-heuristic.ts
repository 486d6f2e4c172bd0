import { createSearch, type Instance, type Tour } from "@colgen/routing";
import type { Heuristic } from "../heuristic";

export function routingHeuristic(instance: Instance, seed: number): Heuristic<Tour> {
  const search = createSearch(instance, seed);
  return {
    advance: (work, remaining) => search.advance(work, remaining),
    best() {
      const best = search.best();
      return best && { parts: best.tours, cost: best.cost };
    },
    offer: (tours) => search.offer(tours),
    follow: (guide, trust) => search.follow(guide, trust),
    takeParts: () => search.takeTours(),
  };
}
