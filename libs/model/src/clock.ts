/** Minutes after midnight as "06:05", "25:10" or "-00:10", with seconds if there are any. */
export function formatClock(minutes: number): string {
  const seconds = Math.round(Math.abs(minutes) * 60);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  if (seconds % 60 > 0) parts.push(seconds % 60);
  const sign = minutes < 0 && seconds > 0 ? "-" : "";
  return sign + parts.map((part) => String(part).padStart(2, "0")).join(":");
}

/** As `formatClock`, to the nearest minute. */
export function formatMinute(minutes: number): string {
  return formatClock(Math.round(minutes));
}
