import { createRandom, type RoutingProblem } from "@colgen/model";

/** As in the publication of column selection. */
const WIDTH = { least: 90, most: 120 };

/**
 * Cuts each window to a drawn width, at a drawn place inside the part of it that a vehicle
 * from the depot can use. A window that is already narrower stays.
 */
export function narrowWindows(problem: RoutingProblem, seed: number): RoutingProblem {
  const random = createRandom(seed);
  const between = (least: number, most: number) =>
    least + Math.floor(random() * (most - least + 1));
  const [{ x: depotX = 0, y: depotY = 0, close: day = Infinity }] = problem.depots;
  const customers = problem.customers.map((customer) => {
    const { x = 0, y = 0, open = 0, close = day, service = 0 } = customer;
    const reach = Math.ceil(Math.hypot(x - depotX, y - depotY));
    const width = between(WIDTH.least, WIDTH.most);
    if (close - open <= width) return customer;
    const latest = Math.min(close, day - service - reach) - width;
    const start = Math.max(
      open,
      between(Math.min(Math.max(open, reach), latest), latest),
    );
    return { ...customer, open: start, close: start + width };
  });
  return { ...problem, name: `${problem.name}-narrowed`, customers };
}
