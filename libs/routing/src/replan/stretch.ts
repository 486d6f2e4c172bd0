import type { Instance } from "../instance";

/** Consecutive stops, taken as one (Vidal et al., 2013). */
export interface Stretch {
  readonly length: number;
  readonly demand: number;
  /** Begun at a time t up to `close`, it is over at max(t, `open`) + `service`. */
  readonly open: number;
  readonly close: number;
  readonly service: number;
}

/** Undefined where a link is missing or a window cannot be met. */
export function joinStops(
  instance: Instance,
  stops: readonly number[],
): Stretch | undefined {
  const { size, distance, duration } = instance;
  let [length, demand] = [0, instance.demand[stops[0]]];
  let [open, close, service] = [instance.open, instance.close, instance.service].map(
    (byPlace) => byPlace[stops[0]],
  );
  for (let at = 1; at < stops.length; at++) {
    const stop = stops[at];
    const link = stops[at - 1] * size + stop;
    const reach = service + duration[link];
    if (distance[link] === Infinity || open + reach > instance.close[stop])
      return undefined;
    const wait = Math.max(0, instance.open[stop] - reach - close);
    close = Math.min(close, instance.close[stop] - reach);
    open = Math.min(close, Math.max(open, instance.open[stop] - reach));
    service = reach + wait + instance.service[stop];
    length += distance[link];
    demand += instance.demand[stop];
  }
  return { length, demand, open, close, service };
}
