import type { Network } from "./network";

export interface DurationLimit {
  /** Less than the range of the main resource. */
  readonly most: number;
  /** By node: no path takes less from the source to it, or from it to the sink. */
  readonly outward: ArrayLike<number>;
  readonly homeward: ArrayLike<number>;
}

/**
 * Limits the time from source to sink, where the main resource is time and a path may leave as
 * late as suits it. Two resources are added (Tilk and Irnich, 2017). With `last` as the sink's
 * upper limit less `most`, after which leaving later gains nothing:
 *
 * - **Duration:** the least so far. At a node it is at least the node's lower limit less the latest departure.
 * - **Haste:** `last` less the latest departure. At a node it is at least `last` less the node's
 *   upper limit, plus the duration.
 *
 * Both only rise, and two halves of a path fit together if their sums keep to the limits,
 * so dominance and joins treat them as any others.
 */
export function limitDuration(
  network: Network,
  { most, outward, homeward }: DurationLimit,
): Network {
  const { resourceCount, source, sink, lower, upper, use } = network;
  const slack = upper[sink * resourceCount] - most - lower[source * resourceCount];
  const widen = (
    values: Float64Array,
    duration: (index: number) => number,
    haste: number,
  ) => {
    const count = values.length / resourceCount;
    const wider = new Float64Array(values.length + 2 * count);
    for (let index = 0, from = 0, to = 0; index < count; index++) {
      for (let resource = 0; resource < resourceCount; resource++)
        wider[to++] = values[from++];
      wider[to++] = duration(index);
      wider[to++] = haste;
    }
    return wider;
  };
  return {
    ...network,
    limitsDuration: true,
    resourceCount: resourceCount + 2,
    lower: widen(lower, (node) => outward[node], 0),
    upper: widen(upper, (node) => Math.max(outward[node], most - homeward[node]), slack),
    use: widen(use, (arc) => use[arc * resourceCount], 0),
  };
}

/** Of a network that limits duration. */
export function lastDeparture({ resourceCount, sink, upper }: Network): number {
  return upper[sink * resourceCount] - upper[(sink + 1) * resourceCount - 2];
}
