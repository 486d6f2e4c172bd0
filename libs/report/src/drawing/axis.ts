export interface Axis {
  ticks: number[];
  format: (value: number) => string;
  /** From 0 at the first tick to 100 at the last. */
  at: (value: number) => number;
}

/** In minutes. */
const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, 1440];

/** In steps. A departure worked back to 06:59:59.9999 must not add an hour to the axis. */
const NOISE = 1e-6;

/** The least of 1, 2 or 5 times a power of ten that is at least `value`. */
export function roundStep(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((digit) => digit * power >= value) ?? 10);
}

/** Covers the values with about `steps` round steps. */
export function createAxis(
  values: readonly number[],
  format: Axis["format"],
  { steps = 8, isClock = false } = {},
): Axis {
  const [least, most] = extent(values);
  const rough = (most - least || Math.abs(most) / 10 || 1) / steps;
  const step = (isClock && CLOCK_STEPS.find((each) => each >= rough)) || roundStep(rough);
  const first = Math.floor(least / step + NOISE);
  const count = Math.max(1, Math.ceil(most / step - NOISE) - first);
  return {
    ticks: Array.from({ length: count + 1 }, (_, index) => (first + index) * step),
    format,
    at: (value) => (100 * (value / step - first)) / count,
  };
}

export function extent(values: readonly number[]): [least: number, most: number] {
  const [first = 0] = values;
  return [
    values.reduce((a, b) => Math.min(a, b), first),
    values.reduce((a, b) => Math.max(a, b), first),
  ];
}

/** As an SVG length, so that drawings stretch to any width and their text does not. */
export function across(position: number): string {
  return `${+position.toFixed(2)}%`;
}
