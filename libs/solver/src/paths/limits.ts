import type { PathNode } from "./path-problem";

/** Relative: lets decimals such as 0.1 + 0.2 fit a limit of 0.3. */
const SLACK = 1e-11;

/** What a resource may hold at a node. The source and the sink have no `node`. */
export function limitsAt(
  node: PathNode | undefined,
  [name, most]: readonly [string, number],
): [lower: number, upper: number] {
  const windows = node?.windows ?? {};
  const [lower, upper] = Object.hasOwn(windows, name) ? windows[name] : [0, most];
  return [lower, Math.min(upper, most) + SLACK * most];
}

export function amountOf(amounts: Readonly<Record<string, number>> = {}, name: string) {
  return Object.hasOwn(amounts, name) ? amounts[name] : 0;
}
