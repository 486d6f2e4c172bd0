import type { PricedPath } from "./kernel-output";
import { Neighbourhoods } from "./neighbourhoods";
import { brokenResource, cyclesOf, isBarred } from "./path-rules";
import type { Pricer, PricingRequest, PricingResult } from "./pricer";
import { pathsOf, resultWithPaths } from "./pricing-result";

export interface Tightening {
  /** The resources to enforce from the start. They must leave no cycle free. */
  readonly resources: number;
  /** How many of each node's neighbours to remember from the start. */
  readonly neighbours: number;
}

/** Barring the cycles of this many paths a round saves more runs than it slows. */
const PATHS_TO_BAR = 30;

/**
 * Decremental state-space relaxation (Righini and Salani, 2008): labels with fewer
 * resources and smaller ng-sets than asked, and adds only what its best paths break.
 * Added neighbours stay, so one such pricer serves one family of networks, and the
 * ng-sets asked of it may only grow.
 */
export function createTighteningPricer(pricer: Pricer, start: Tightening): Pricer {
  const tightener = new Tightener(start);
  return {
    async price(request, signal): Promise<PricingResult> {
      let [labels, work] = [0, 0];
      for (;;) {
        const loose = tightener.loosen(request);
        const workLimit = request.workLimit - work;
        const result = await pricer.price({ ...loose, workLimit }, signal);
        labels += result.labels;
        work += result.work;
        const settled = request.goal !== "paths" || result.status === "aborted";
        const answer = settled ? result : tightener.review(request, loose, result);
        if (answer) return { ...answer, labels, work };
      }
    },
    close: () => pricer.close(),
  };
}

class Tightener {
  private working: Neighbourhoods | undefined;
  /**
   * Early, wild duals break limits that later ones never reach. So the other resources
   * hold only for a spell of runs, which doubles each time that they are missed.
   */
  private spell = 1;
  private runsLeft = 0;

  constructor(private readonly start: Tightening) {}

  loosen(request: PricingRequest): PricingRequest {
    const needsAll = this.runsLeft-- > 0 || request.network.limitsDuration;
    const resources = needsAll ? request.resources : this.start.resources;
    // A beam is as quick with full ng-sets, and then wastes no paths.
    if (this.start.neighbours === Infinity || request.bucketLimit > 0) {
      return { ...request, resources };
    }
    this.working ??= new Neighbourhoods(request.neighbours, this.start.neighbours);
    return { ...request, resources, neighbours: this.working.lists };
  }

  /** The result without the paths that were not asked for; undefined if that is all. */
  review(asked: PricingRequest, loose: PricingRequest, result: PricingResult) {
    const { network, neighbours } = asked;
    if (loose.resources === asked.resources && loose.neighbours === neighbours)
      return result;
    const overruns = ({ arcs }: PricedPath) => {
      const broken =
        loose.resources < asked.resources ? brokenResource(network, arcs) : -1;
      return broken >= loose.resources && broken < asked.resources;
    };
    const barredCycles = ({ arcs }: PricedPath) => {
      const nodes =
        loose.neighbours === neighbours ? [] : arcs.map((arc) => network.head[arc]);
      const cycles = cyclesOf(nodes).filter((cycle) =>
        isBarred(neighbours, nodes, cycle),
      );
      return cycles.map((cycle) => ({ nodes, cycle }));
    };

    const found = pathsOf(result);
    const allowed = found.filter(
      (path) => !overruns(path) && barredCycles(path).length === 0,
    );
    if (allowed.length === found.length) return result;
    if (allowed[0] === found[0]) return resultWithPaths(result.status, allowed);

    for (const { nodes, cycle } of found.slice(0, PATHS_TO_BAR).flatMap(barredCycles)) {
      this.working?.bar(nodes, cycle);
    }
    const proving = result.status === "exact";
    if (overruns(found[0]) && (proving || allowed.length <= found.length / 2)) {
      this.runsLeft = this.spell;
      this.spell *= 2;
    }
    return allowed.length > 0 ? resultWithPaths("heuristic", allowed) : undefined;
  }
}
