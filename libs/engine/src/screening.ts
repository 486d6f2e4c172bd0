import {
  ABORTED,
  keepArcs,
  type Network,
  type Pricer,
  type PricingRequest,
  type PricingResult,
  writeReducedCosts,
} from "@colgen/labeling";
import type { Screen } from "./formulation";

/** Labeling that costs this many screenings is screened from then on. */
const DEAR = 1.5;
/** Arcs a node. Where a screen leaves more within the gap, labeling would take long to fix few. */
const HOPELESS = 30;

/** A result, and the network whose arcs it speaks of. */
export type Answer = PricingResult & { readonly network: Network };

/**
 * Prices one subproblem. Once labeling has proved dear, a cheap relaxation first takes out the
 * arcs that no path below the threshold can have (Baldacci, Mingozzi and Roberti, 2011).
 */
export class ScreenedPricer {
  private isDear = false;

  constructor(
    private readonly pricer: Pricer,
    private readonly screen: Screen | undefined,
  ) {}

  async price(request: PricingRequest): Promise<Answer> {
    const { screen, pricer } = this;
    const { network, threshold, workLimit } = request;
    // A beam is cheap as it is.
    if (!screen || request.bucketLimit > 0)
      return { ...(await pricer.price(request)), network };
    let spent = 0;
    if (!this.isDear) {
      const patience = DEAR * screen.workPerArc * network.tail.length;
      const result = await pricer.price({
        ...request,
        workLimit: Math.min(workLimit, patience),
      });
      if (result.status !== "aborted" || workLimit <= patience)
        return { ...result, network };
      this.isDear = request.goal === "paths";
      spent = result.work;
    }
    const costs = new Float64Array(network.tail.length);
    writeReducedCosts(request, costs);
    const { through, work } = screen.measure(network, costs);
    const kept = keepArcs(network, (arc) => through[arc] < threshold);
    if (request.goal !== "paths" && kept.origin.length > HOPELESS * network.nodeCount)
      return { ...ABORTED, network: kept.network, work: spent + work };
    const { arcPrices } = request;
    const result = await pricer.price({
      ...request,
      network: kept.network,
      arcPrices:
        arcPrices.length > 0
          ? Float64Array.from(kept.origin, (arc) => arcPrices[arc])
          : arcPrices,
      // What is left is mostly as quick to price exactly.
      arcLimit:
        kept.origin.length < 1.5 * request.arcLimit * network.nodeCount
          ? 0
          : request.arcLimit,
    });
    return { ...result, network: kept.network, work: spent + work + result.work };
  }
}
