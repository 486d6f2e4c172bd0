import { createRandom } from "@colgen/model";
import type { Pricer } from "../pricer";
import { createSplitPricer } from "../split-pricer";

/** Splits every search for paths. */
export function inShards(pricer: Pricer, shardCount: number): Pricer {
  const split = createSplitPricer(pricer);
  return {
    price: (request, signal) =>
      split.price(
        request.goal === "paths" ? { ...request, shardCount } : request,
        signal,
      ),
    close: () => split.close(),
  };
}

/** Stands for so many workers, whose answers come in a seeded order and claim to have been costly. */
export function outOfOrder(
  pricer: Pricer,
  width: number,
): Pricer & { mostAtOnce: number } {
  const random = createRandom(width);
  const held: (() => void)[] = [];
  return {
    width,
    mostAtOnce: 0,
    async price(request, signal) {
      const result = await pricer.price(request, signal);
      await new Promise<void>((resolve) => {
        this.mostAtOnce = Math.max(this.mostAtOnce, held.push(resolve));
        setImmediate(() => held.splice(Math.floor(random() * held.length), 1)[0]());
      });
      signal?.throwIfAborted();
      return { ...result, work: result.work + 1e7 };
    },
    close: () => pricer.close(),
  };
}
