/** Days since 1 January 1970. */
export type Day = number;

const DAY_MILLISECONDS = 24 * 60 * 60 * 1000;

/** As calendar.txt names its columns, in the order of `getUTCDay`. */
export const WEEKDAYS = [
  "sunday",
  "monday",
  "tuesday",
  "wednesday",
  "thursday",
  "friday",
  "saturday",
];

/** Takes 2014-05-28 and 20140528. */
export function parseDay(text: string): Day | undefined {
  const iso = text.trim().replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  if (!/^\d{4}-\d\d-\d\d$/.test(iso)) return undefined;
  const day = Date.parse(iso) / DAY_MILLISECONDS;
  // Date.parse takes 30 February for a day in March.
  return !Number.isNaN(day) && formatDay(day) === iso ? day : undefined;
}

export function formatDay(day: Day): string {
  return new Date(day * DAY_MILLISECONDS).toISOString().slice(0, 10);
}

export function weekdayOf(day: Day): number {
  return new Date(day * DAY_MILLISECONDS).getUTCDay();
}

/** As "2014-05-28 (Wednesday)". */
export function describeDay(day: Day): string {
  const weekday = WEEKDAYS[weekdayOf(day)];
  return `${formatDay(day)} (${weekday[0].toUpperCase()}${weekday.slice(1)})`;
}
