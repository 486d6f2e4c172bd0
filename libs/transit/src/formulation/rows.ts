import type { LpColumn, Range } from "@colgen/lp";
import { entersTrip, type Instance, leavesTrip, SLACK } from "../instance";

/** The master's rows, in order of time, which keeps its normal equations banded. */
export interface Rows {
  readonly ranges: readonly Range[];
  /** By task: its own row. */
  readonly taskRow: Int32Array;
  /** By task: the stock row that counts it as a pull-out or a pull-in, or -1. */
  readonly stockRow: Int32Array;
  /**
   * In order. Each reads: pull-outs − pull-ins + buses at the depot after − those before = 0.
   * There are none if buses are free.
   */
  readonly stockRows: readonly number[];
}

/** A moment at which the depot's stock of buses can be at its lowest. */
interface Check {
  readonly time: number;
  /** The pull-ins and then the pull-outs since the last check. */
  readonly tasks: number[];
}

export function layOutRows(instance: Instance): Rows {
  const { taskCount, fromTime, toTime, busCost } = instance;
  const checks = busCost > 0 ? findChecks(instance) : [];
  const [taskRow, stockRow] = [0, 0].map(() => new Int32Array(taskCount).fill(-1));
  const stockRows: number[] = [];
  const timeOf = (task: number) => (entersTrip(instance, task) ? toTime : fromTime)[task];
  const ranges = [
    ...Array.from(taskRow.keys(), (task) => ({ time: timeOf(task), task })),
    ...checks,
  ]
    .sort((a, b) => a.time - b.time)
    .map((item, row) => {
      if ("task" in item) {
        taskRow[item.task] = row;
        return { lower: 1, upper: 1 };
      }
      stockRows.push(row);
      for (const task of item.tasks) stockRow[task] = row;
      return { lower: 0, upper: 0 };
    });
  return { ranges, taskRow, stockRow, stockRows };
}

/** One after each run of possible pull-outs. */
function findChecks(instance: Instance): Check[] {
  const events = Array.from(instance.trip.keys())
    .flatMap((task) => {
      if (entersTrip(instance, task))
        return [{ time: instance.fromTime[task], task, out: true }];
      // A bus that is back at some time can leave at that time.
      return leavesTrip(instance, task)
        ? [{ time: instance.toTime[task] - SLACK, task, out: false }]
        : [];
    })
    .filter(({ time }) => Number.isFinite(time))
    .sort((a, b) => a.time - b.time || Number(a.out) - Number(b.out));
  const checks: Check[] = [];
  let tasks: number[] = [];
  events.forEach(({ time, task, out }, at) => {
    tasks.push(task);
    if (!out || events[at + 1]?.out) return;
    checks.push({ time, tasks });
    tasks = [];
  });
  return checks;
}

/**
 * The number of buses, and then those that stay at the depot from each stock row to the
 * next. Further ones stay for 2, 4, 8… rows. They allow nothing new, but let coordinate
 * descent move a bus through the whole day in a few steps.
 */
export function stockVariables(
  { busCost, tripCount }: Instance,
  { stockRows }: Rows,
): LpColumn[] {
  const stay = (from: number, to: number): LpColumn => {
    const ends = [
      [stockRows[from], 1],
      [stockRows[to], -1],
    ].filter(([row]) => row !== undefined);
    return {
      cost: from < 0 ? busCost : 0,
      lower: 0,
      upper: tripCount + 1,
      indices: ends.map(([row]) => row),
      values: ends.map(([, value]) => value),
    };
  };
  const variables = stockRows.length > 0 ? [stay(-1, 0)] : [];
  for (let span = 1; span < 2 * stockRows.length; span *= 2) {
    for (let from = 0; from + span / 2 < stockRows.length; from += span)
      variables.push(stay(from, from + span));
  }
  return variables;
}

/** The fewest buses, and the stocks that go with them, given each row's sum over duties. */
export function stockValues(
  { stockRows }: Rows,
  count: number,
  sums: Float64Array,
): Float64Array {
  let out = 0;
  const outs = stockRows.map((row) => (out += sums[row]));
  const buses = outs.reduce((most, now) => Math.max(most, now), 0);
  const values = new Float64Array(count);
  if (count > 0) values.set([buses, ...outs.map((now) => buses - now)]);
  return values;
}
