const FORMATS = [0, 1, 2].map(
  (maximumFractionDigits) => new Intl.NumberFormat("en", { maximumFractionDigits }),
);

/** Rounded for reading. Small values keep three digits. */
export function amount(value: number, decimals: 0 | 1 | 2 = 2): string {
  const size = Math.abs(value);
  if (size < 1e-9) return "0";
  return size < 1 ? String(+value.toPrecision(3)) : FORMATS[decimals].format(value);
}

/** For a column: every value with the same decimals, unless all are whole or all small. */
export function amountsLike(
  values: number[],
  decimals: 1 | 2,
): (value: number) => string {
  if (values.every(Number.isInteger) || values.every((value) => value < 10))
    return amount;
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  const format = new Intl.NumberFormat("en", digits);
  return (value) => format.format(value);
}

/** "0%" beside a plan that is not proved would read as a proof. */
export function percent(share: number): string {
  return share > 0 && share < 1e-4 ? "<0.01%" : `${FORMATS[2].format(100 * share)}%`;
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${amount(count)} ${count === 1 ? noun : plural}`;
}
