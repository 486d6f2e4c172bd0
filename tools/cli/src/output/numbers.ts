/** Rounded for reading, with no trailing zeros. Small values keep their digits. */
export function formatNumber(value: number | null, decimals = 4): string {
  if (value === null) return "-";
  const isSmall = Math.abs(value) < 1 && Math.abs(value) > 1e-9;
  return String(Number(isSmall ? value.toPrecision(4) : value.toFixed(decimals)));
}

export function formatGap(gap: number | null): string {
  if (gap === null) return "-";
  // "0.00%" beside a plan that is not proved would read as a proof.
  if (gap > 1e-6 && gap < 1e-4) return "<0.01%";
  return `${(100 * Math.max(gap, 0)).toFixed(2)}%`;
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

export function percent(share: number | null, decimals = 1): string {
  return share !== null && Number.isFinite(share)
    ? `${(100 * share).toFixed(decimals)}%`
    : "-";
}
