import type { FeatureTable } from "@colgen/model";

/** By feature. The model is given (value − mean) / deviation. */
export interface Scaling {
  readonly mean: readonly number[];
  readonly deviation: readonly number[];
}

/** A feature that varies less is constant but for rounding, which must not be magnified. */
const LEAST_DEVIATION = 1e-5;

export function measureScaling(tables: readonly FeatureTable[]): Scaling {
  const width = tables[0].names.length;
  const sums = new Float64Array(width);
  const squares = new Float64Array(width);
  let count = 0;
  for (const { values } of tables) {
    for (let start = 0; start < values.length; start += width, count++) {
      for (let feature = 0; feature < width; feature++) {
        const value = values[start + feature];
        sums[feature] += value;
        squares[feature] += value * value;
      }
    }
  }
  const mean = Array.from(sums, (sum) => sum / Math.max(count, 1));
  const deviation = mean.map((centre, feature) => {
    const spread = Math.sqrt(squares[feature] / count - centre * centre);
    return spread > LEAST_DEVIATION * Math.max(1, Math.abs(centre)) ? spread : 1;
  });
  return { mean, deviation };
}

/** Always a copy. */
export function scale(values: Float32Array, scaling?: Scaling): Float32Array {
  if (!scaling) return new Float32Array(values);
  const scaled = new Float32Array(values.length);
  const mean = new Float64Array(scaling.mean);
  const factor = new Float64Array(scaling.deviation).map((deviation) => 1 / deviation);
  const width = mean.length;
  for (let at = 0, feature = 0; at < values.length; at++) {
    scaled[at] = (values[at] - mean[feature]) * factor[feature];
    if (++feature === width) feature = 0;
  }
  return scaled;
}
