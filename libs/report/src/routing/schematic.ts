import type { Matrix } from "@colgen/model";
import type { Point } from "./projection";

/** The work grows with places × pivots. A plane needs only three; more smooth out detours. */
const PIVOTS = 30;
const POWER_ITERATIONS = 60;

/** Points whose distances resemble the matrix's, by pivot multidimensional scaling. */
export function layOutMatrix(distances: Matrix): Point[] {
  const rows = centre(measureFromPivots(distances));
  const [x, y] = [takeMainAxis(rows), takeMainAxis(rows)];
  return x.map((_, place) => [x[place], y[place]]);
}

/** Squared distances from pivots, each the place furthest from those before. */
function measureFromPivots(distances: Matrix): number[][] {
  const nearest = distances.map(() => Infinity);
  const rows: number[][] = [];
  let pivot = 0;
  while (rows.length < Math.min(PIVOTS, distances.length)) {
    const given = distances.map((row, place) => {
      const [there, back] = [distances[pivot][place], row[pivot]];
      return place === pivot ? 0 : Math.min(there ?? Infinity, back ?? Infinity);
    });
    // A missing link, or a huge number that stands for one, counts as merely far.
    const known = given.filter((value) => value > 0 && value < Infinity);
    known.sort((a, b) => a - b);
    const far = Math.min(known.at(-1) ?? 1, 10 * (known[known.length >> 1] ?? 1));
    const row = given.map((value) => Math.min(value, far));
    row.forEach((value, place) => (nearest[place] = Math.min(nearest[place], value)));
    rows.push(row.map((value) => value * value));
    pivot = nearest.indexOf(Math.max(...nearest));
  }
  return rows;
}

function centre(rows: number[][]): number[][] {
  const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;
  const columnMeans = rows[0].map((_, place) => mean(rows.map((row) => row[place])));
  const overall = mean(columnMeans);
  return rows.map((row) => {
    const rowMean = mean(row);
    return row.map((value, place) => rowMean + columnMeans[place] - overall - value);
  });
}

/** The leading singular direction, which is then removed from `rows`. */
function takeMainAxis(rows: number[][]): number[] {
  const dot = (a: number[], b: number[]) =>
    a.reduce((sum, value, index) => sum + value * b[index], 0);
  let axis = rows[0].map((_, place) => Math.sin(1 + place * place));
  let weights: number[] = [];
  for (let round = 0; round < POWER_ITERATIONS; round++) {
    weights = rows.map((row) => dot(row, axis));
    const next = axis.map((_, place) =>
      rows.reduce((sum, row, pivot) => sum + row[place] * weights[pivot], 0),
    );
    const length = Math.sqrt(dot(next, next)) || 1;
    axis = next.map((value) => value / length);
  }
  rows.forEach((row, pivot) =>
    axis.forEach((value, place) => (row[place] -= weights[pivot] * value)),
  );
  const scale = dot(weights, weights) ** 0.25;
  return axis.map((value) => value * scale);
}
