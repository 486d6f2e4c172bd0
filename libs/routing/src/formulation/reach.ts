import type { Instance, VehicleType } from "../instance";

/** When one vehicle type can serve each place. Neither assumes the triangle inequality. */
export interface Reach {
  /** By place: the earliest start of service, or Infinity. */
  readonly earliest: Float64Array;
  /** By place: the latest start that still gets the vehicle home, or -Infinity. */
  readonly latest: Float64Array;
  /** With a `maxDuration`, by place: the least time until service starts, and from then until the return. */
  readonly trips?: { readonly outward: Float64Array; readonly homeward: Float64Array };
}

export function findReach(instance: Instance, type: VehicleType): Reach {
  const { size, duration, service, open, close, demand } = instance;
  const fits = (place: number) => demand[place] <= type.capacity;
  const earliest = settle(instance, type.depot, type.open, (from, to, time) => {
    const start = Math.max(open[to], time + service[from] + duration[from * size + to]);
    return start <= close[to] && fits(to) ? start : Infinity;
  });
  // Negated, the latest times are least values too. The limit stands in for "never closes".
  const last = Math.min(type.close, Number.MAX_VALUE);
  const negated = settle(instance, type.depot, -last, (to, from, time) => {
    const start = Math.min(
      close[from],
      -time - duration[from * size + to] - service[from],
    );
    return start >= open[from] && fits(from) ? -start : Infinity;
  });
  const latest = negated.map((time) => -time);
  if (type.maxDuration === Infinity) return { earliest, latest };
  const step = (from: number, to: number) => service[from] + duration[from * size + to];
  const outward = settle(
    instance,
    type.depot,
    0,
    (from, to, time) => time + step(from, to),
  );
  const homeward = settle(
    instance,
    type.depot,
    0,
    (to, from, time) => time + step(from, to),
  );
  outward.forEach((time, place) => {
    if (time + homeward[place] > type.maxDuration) latest[place] = -Infinity;
  });
  return { earliest, latest, trips: { outward, homeward } };
}

export function canServe({ earliest, latest }: Reach, place: number): boolean {
  return earliest[place] <= latest[place];
}

/** Dijkstra's method from a depot through customers. `step` never lowers a value. */
export function settle(
  { size, depotCount }: Instance,
  depot: number,
  start: number,
  step: (settled: number, other: number, value: number) => number,
): Float64Array {
  const values = new Float64Array(size).fill(Infinity);
  const waiting = Int32Array.from(
    { length: size - depotCount },
    (_, at) => depotCount + at,
  );
  values[depot] = start;
  for (
    let place = depot, count = waiting.length;
    count > 0 && values[place] < Infinity;
  ) {
    let nearest = 0;
    for (let at = 0; at < count; at++) {
      const other = waiting[at];
      const value = step(place, other, values[place]);
      if (value < values[other]) values[other] = value;
      if (values[other] < values[waiting[nearest]]) nearest = at;
    }
    place = waiting[nearest];
    waiting[nearest] = waiting[--count];
  }
  return values;
}
