import type { RoutingProblem, Vehicle } from "@colgen/model";

/**
 * The optimal cost, or null if there is no plan: every order of every set of customers,
 * then every partition. It shares no code with the solver. For up to about 12 customers.
 */
export function bruteForce(problem: RoutingProblem): number | null {
  const count = problem.customers.length;
  const sets = 1 << count;
  const most = Math.min(count, problem.maxVehicles ?? count);

  // cheapest[k][set] serves exactly `set` with k vehicles of the types seen so far.
  let cheapest = Array.from({ length: most + 1 }, () =>
    new Array<number>(sets).fill(Infinity),
  );
  cheapest[0][0] = 0;
  for (const vehicle of problem.vehicles) {
    const tours = [...cheapestTours(problem, vehicle)];
    for (let copy = 0; copy < Math.min(most, vehicle.count ?? most); copy++) {
      const next = cheapest.map((costs) => [...costs]);
      for (let used = 0; used < most; used++) {
        cheapest[used].forEach((cost, set) => {
          if (cost === Infinity) return;
          for (const [tour, tourCost] of tours) {
            if (set & tour) continue;
            next[used + 1][set | tour] = Math.min(
              next[used + 1][set | tour],
              cost + tourCost,
            );
          }
        });
      }
      cheapest = next;
    }
  }

  let best = Infinity;
  for (let set = 0; set < sets; set++) {
    const penalties = problem.customers.reduce(
      (sum, { penalty }, index) =>
        set & (1 << index) ? sum : sum + (penalty ?? Infinity),
      0,
    );
    for (const costs of cheapest) best = Math.min(best, costs[set] + penalties);
  }
  return best === Infinity ? null : best;
}

function cheapestTours(problem: RoutingProblem, vehicle: Vehicle): Map<number, number> {
  const { depots, customers } = problem;
  const places = [...depots, ...customers];
  const home = Math.max(
    0,
    depots.findIndex(({ id }) => id === vehicle.depot),
  );
  const back = Math.min(depots[home].close ?? Infinity, vehicle.close ?? Infinity);
  const within = (value: number, limit = Infinity) => value <= limit + 1e-9;
  const link = (from: number, to: number) => {
    const [a, b] = [places[from], places[to]];
    const straight = Math.hypot((a.x ?? 0) - (b.x ?? 0), (a.y ?? 0) - (b.y ?? 0));
    const rounded = problem.rounding === "nearest" ? Math.round(straight) : straight;
    const distance = problem.distances ? problem.distances[from][to] : rounded;
    const duration = problem.durations ? problem.durations[from][to] : distance;
    return distance === null || duration === null ? null : { distance, duration };
  };
  const links = places.map((_, from) => places.map((_, to) => link(from, to)));

  const first = Math.max(depots[home].open ?? 0, vehicle.open ?? 0);
  /** Leaving later never lengthens a tour, so it bisects for the last departure that is in time. */
  const isShortEnough = (stops: number[]) => {
    const endFrom = (departure: number) => {
      let [time, at] = [departure, home];
      for (const stop of stops) {
        const { open = 0, close, service = 0 } = customers[stop - depots.length];
        time = Math.max(time + (links[at][stop]?.duration ?? NaN), open);
        if (!within(time, close)) return Infinity;
        [time, at] = [time + service, stop];
      }
      time += links[at][home]?.duration ?? NaN;
      return within(time, back) ? time : Infinity;
    };
    let [early, late] = [first, endFrom(first)];
    while (late - early > 1e-10) {
      const middle = (early + late) / 2;
      if (endFrom(middle) < Infinity) early = middle;
      else late = middle;
    }
    return endFrom(early) - early <= (vehicle.maxDuration ?? Infinity) + 1e-8;
  };

  const tours = new Map<number, number>();
  const stops: number[] = [];
  const extend = (
    at: number,
    set: number,
    time: number,
    load: number,
    length: number,
  ) => {
    const last = links[at][home];
    if (set && last && within(time + last.duration, back)) {
      const cost =
        (vehicle.fixedCost ?? 0) +
        (vehicle.costPerDistance ?? 1) * (length + last.distance);
      const isBetter = cost < (tours.get(set) ?? Infinity);
      if (isBetter && (vehicle.maxDuration === undefined || isShortEnough(stops)))
        tours.set(set, cost);
    }
    customers.forEach((customer, index) => {
      const place = depots.length + index;
      const next = links[at][place];
      if (set & (1 << index) || !next) return;
      const start = Math.max(time + next.duration, customer.open ?? 0);
      const loaded = load + (customer.demand ?? 0);
      if (!within(start, customer.close) || !within(loaded, vehicle.capacity)) return;
      const end = start + (customer.service ?? 0);
      stops.push(place);
      extend(place, set | (1 << index), end, loaded, length + next.distance);
      stops.pop();
    });
  };
  extend(home, 0, first, 0, 0);
  return tours;
}
