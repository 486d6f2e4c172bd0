import type { Site } from "./site";
import { didYouMean, quote } from "./wording";

/** Across the given lists of a problem. */
export function checkUniqueIds<List extends string>(
  problem: Record<NoInfer<List>, readonly { id: string }[]>,
  lists: readonly List[],
  site: Site,
): void {
  const owners = new Map<string, string>();
  for (const list of lists) {
    problem[list].forEach(({ id }, index) => {
      const owner = owners.get(id);
      if (owner)
        throw site.field(list).item(index, id).error(`duplicate id: ${owner} has it too`);
      owners.set(id, `${list}[${index}]`);
    });
  }
}

export function unknownId(kind: string, id: string, known: Iterable<string>): string {
  return `unknown ${kind} ${quote(id)}${didYouMean(id, known)}`;
}
