import { createRandom } from "@colgen/model";
import type { Estimate, StandardForm } from "./standard-form";
import type { Workspace } from "./workspace";

/** Updates of the multipliers in one call, and passes over the busy columns for each. A call then takes about as long as pricing a timetable does. */
const UPDATES = 24;
const PASSES = 20;
/** Every so many updates, all columns are visited and the busy ones chosen again. */
const UPDATES_PER_SURVEY = 4;
/** For each column in use, this many of the cheapest others stay busy. */
const RESERVE = 0.5;
/** The updates together move the duals further than one step of the same penalty would. */
const PENALTY_SHARE = 0.15;

// Fields of the kernel's Record, in doubles.
const [COST, VALUE, RANGE, REDUCED_COST] = [0, 1, 2, 4];

/**
 * A rough proximal step: the method of multipliers, with a fixed amount of coordinate
 * descent in random order. It starts from `start` at no loss, and its work is linear.
 */
export function descend(
  workspace: Workspace,
  form: StandardForm,
  start: Estimate,
  reach: number,
) {
  const { matrix, costs, ranges, sides } = form;
  const { rowCount, starts, rows } = matrix;
  const { kernel } = workspace;
  const columns = costs.length;
  let others = 0;
  for (let at = 0; at < rows.length; at++) others += Number(matrix.values[at] !== 1);
  const recordBytes = 64 * columns + 4 * rows.length + 12 * others;
  workspace.reset(matrix, recordBytes + 16 * (rowCount + columns + 1));
  const duals = workspace.floats(rowCount + 1).subarray(0, rowCount);
  const addresses = workspace.write(starts, rows, matrix.values);
  const [all, busy] = [workspace.ints(columns), workspace.ints(columns)];
  const [values, sums] = [workspace.floats(columns), workspace.floats(rowCount)];
  kernel.pack(
    columns,
    ...addresses,
    rowCount,
    all.byteOffset,
    workspace.take(recordBytes),
  );
  const fields = new Float64Array(kernel.memory.buffer);
  all.forEach((address, column) => {
    fields[address / 8 + COST] = costs[column];
    fields[address / 8 + VALUE] = values[column] = Math.max(
      0,
      Math.min(ranges[column], start.x[column]),
    );
    fields[address / 8 + RANGE] = ranges[column];
  });
  kernel.multiply(columns, ...addresses, values.byteOffset, sums.byteOffset);

  const penalty = PENALTY_SHARE * reach;
  const random = createRandom(columns);
  let [visits, busyCount] = [0, 0];
  const pass = (list: Int32Array, count: number) => {
    kernel.descend(count, list.byteOffset, penalty, 8 * rowCount);
    visits += count;
  };
  // The duals are always the multipliers plus the penalty times what the rows lack.
  duals.set(start.y);
  const multipliers = start.y.map(
    (dual, row) => dual - penalty * (sides[row] - sums[row]),
  );
  for (let update = 0; update < UPDATES; update++) {
    for (let row = 0; row < rowCount; row++) {
      const dual = duals[row];
      duals[row] += dual - multipliers[row];
      multipliers[row] = dual;
    }
    if (update % UPDATES_PER_SURVEY === 0) {
      pass(all, columns);
      busyCount = chooseBusy(all, fields, busy);
    }
    for (let at = busyCount - 1; at > 0; at--) {
      const [other, held] = [Math.floor(random() * (at + 1)), busy[at]];
      busy[at] = busy[other];
      busy[other] = held;
    }
    for (let round = 0; round < PASSES; round++) pass(busy, busyCount);
  }
  const x = new Float64Array(columns);
  all.forEach((address, column) => (x[column] = fields[address / 8 + VALUE]));
  const residual =
    Math.sqrt(duals.reduce((sum, dual, row) => sum + (dual - multipliers[row]) ** 2, 0)) /
    penalty;
  return {
    x,
    y: duals.slice(),
    residual,
    work: visits * (10 + rows.length / (columns || 1)),
  };
}

function chooseBusy(all: Int32Array, fields: Float64Array, busy: Int32Array): number {
  const idle = new Float64Array(all.length);
  let [used, count] = [0, 0];
  for (const address of all) {
    if (fields[address / 8 + VALUE] > 0) used++;
    else idle[count++] = fields[address / 8 + REDUCED_COST];
  }
  // A sample is enough to set the limit.
  const stride = Math.ceil(count / 500);
  const sample = idle
    .subarray(0, count)
    .filter((_, at) => at % stride === 0)
    .sort();
  const limit = sample[Math.floor((RESERVE * used) / stride)] ?? Infinity;
  count = 0;
  for (const address of all) {
    const wanted =
      fields[address / 8 + VALUE] > 0 || fields[address / 8 + REDUCED_COST] <= limit;
    if (wanted) busy[count++] = address;
  }
  return count;
}
