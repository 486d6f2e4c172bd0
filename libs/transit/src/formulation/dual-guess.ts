import type { Instance } from "../instance";
import { createBusFlow, type SpanPrice } from "../search/bus-flow";
import type { Rows } from "./rows";

/** The flow has whole costs, so the dearest price is made about this large. */
const RESOLUTION = 1e5;

/**
 * The duals of scheduling buses alone, where each move also pays its `share` of a duty's
 * fixed cost. No duty is negative under them, and they are often within a duty of the best.
 */
export function guessDuals(
  instance: Instance,
  rows: Rows,
  share: SpanPrice,
  ceiling: number,
): Float64Array {
  const { firstTask, fromTime, toTime, busCost, costPerMinute, tripCount } = instance;
  const { taskRow, stockRow } = rows;
  const unit = ceiling / RESOLUTION || 1;
  const price: SpanPrice = (from, to) => costPerMinute * (to - from) + share(from, to);
  const { worth } = createBusFlow(instance).schedule(
    busCost / unit,
    (from, to) => price(from, to) / unit,
  );
  // A trip that no bus can serve has no price.
  const scaled = (value: number) =>
    Math.abs(value * unit) < 2 * ceiling ? value * unit : 0;

  const duals = new Float64Array(rows.ranges.length);
  for (let trip = 0; trip < tripCount; trip++) {
    const [into, outOf] = [firstTask[trip], firstTask[trip + 1] - 1];
    const { start, end, depot } = worth(trip);
    duals[taskRow[into]] = scaled(start);
    duals[taskRow[outOf]] = scaled(-end);
    if (stockRow[into] >= 0 && depot !== undefined)
      duals[stockRow[into]] = scaled(-depot);
    for (let task = into + 1; task < outOf; task++)
      duals[taskRow[task]] = price(fromTime[task], toTime[task]);
  }
  return duals;
}
