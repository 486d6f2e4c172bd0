import type { Pricer, PricingRequest, PricingResult } from "./pricer";
import { ABORTED, pathsOf, resultWithPaths } from "./pricing-result";

/**
 * Answers a request for all of its `shardCount` shards, each as a request of its own. The
 * answer is exact only if every shard's is.
 */
export function createSplitPricer(pricer: Pricer): Pricer {
  return {
    async price(request, signal) {
      const { shardCount } = request;
      if (shardCount === 1) return pricer.price(request, signal);
      const maxPaths = Math.ceil(request.maxPaths / shardCount);
      const shards = Array.from({ length: shardCount }, (_, shardIndex) =>
        pricer.price({ ...request, maxPaths, shardIndex }, signal),
      );
      return merge(request, await Promise.all(shards));
    },
    close: () => pricer.close(),
  };
}

function merge(request: PricingRequest, shards: PricingResult[]): PricingResult {
  const labels = shards.reduce((sum, shard) => sum + shard.labels, 0);
  const work = Math.max(...shards.map((shard) => shard.work));
  if (shards.some(({ status }) => status === "aborted"))
    return { ...ABORTED, labels, work };
  const exact = shards.every(({ status }) => status === "exact");
  const paths = shards
    .flatMap(pathsOf)
    .sort((a, b) => a.reducedCost - b.reducedCost)
    .slice(0, request.maxPaths);
  return { ...resultWithPaths(exact ? "exact" : "heuristic", paths), labels, work };
}
