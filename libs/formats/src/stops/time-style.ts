import { formatClock, parseBareClock, quote } from "@colgen/model";
import { inputError } from "../text/input-error";
import { DAY_MINUTES, type Moment } from "./dates";
import type { TimeStyle } from "./options";

const PADDED = /^0\d[.,]?\d\d$/;
const HHMM = /^[0-2]?\d[0-5]\d$/;
const HOURS = /^([01]?\d|2[0-4])([.,]\d+)?$/;
/** As many decimals as minutes have. */
const DOTTED = /^([01]?\d|2[0-4])[.,][0-5]\d$/;
/** Minutes by the clock, but no quarter of an hour. A spreadsheet drops the last zero of 8.30. */
const ODD_FRACTION = /[.,](?!(0|00|25|5|50)$)/;

/** Bare numbers are minutes, unless they look more like something else. */
export function inferStyle(
  bare: Moment[],
  { hasClocks, isRealTime }: { hasClocks: boolean; isRealTime: boolean },
  notes: string[],
): TimeStyle {
  if (bare.length === 0) return "minutes";
  if (isByTheClock(bare, notes)) return "clock";
  const texts = bare.map(textIn);
  const areAll = (pattern: RegExp) => texts.every((text) => pattern.test(text));
  // As HHMM, half past midnight is 30.
  const isPastOneDay =
    texts.some((text) => Number(text) > DAY_MINUTES) &&
    texts.every((text) => HHMM.test(text.padStart(3, "0")));
  const isLikeOther = isRealTime && (areAll(HOURS) || areAll(HHMM));
  if (hasClocks || areAll(DOTTED) || isPastOneDay || isLikeOther)
    throw unsettled(bare[0]);
  notes.push(
    `Times such as ${sampleOf(bare[0])} are minutes from the start of the day. If not, give --times.`,
  );
  return "minutes";
}

/** People write "(h)" and "(hrs)" above times of day too. */
export function confirmHours(bare: Moment[], notes: string[]): TimeStyle {
  if (bare.length === 0) return "hours";
  if (isByTheClock(bare, notes)) return "clock";
  const texts = bare.map(textIn);
  const areClocks = texts.every((text) => parseBareClock(text) !== undefined);
  const doubtful = texts.findIndex(
    (text) => HHMM.test(text) || (areClocks && ODD_FRACTION.test(text)),
  );
  if (doubtful >= 0) throw unsettled(bare[doubtful]);
  if (texts.every((text) => DOTTED.test(text))) throw unsettled(bare[0]);
  return "hours";
}

/** A leading zero marks a time of day, so the other numbers must be times too. */
function isByTheClock(bare: Moment[], notes: string[]): boolean {
  const padded = bare.find((moment) => PADDED.test(textIn(moment)));
  if (!padded) return false;
  if (!bare.every((moment) => /^[0-2]?\d[.,]?[0-5]\d$/.test(textIn(moment))))
    throw unsettled(padded);
  const clock = formatClock(parseBareClock(textIn(padded)) ?? 0);
  notes.push(
    `Times are by the clock: ${sampleOf(padded)} is ${clock}. If not, give --times.`,
  );
  return true;
}

function textIn({ value }: Moment): string {
  return `${value}`;
}

function sampleOf(moment: Moment): string {
  return `${quote(textIn(moment))} on line ${moment.row.number}`;
}

function unsettled(moment: Moment) {
  return inputError(
    moment.row,
    `${moment.column.label}: ${quote(textIn(moment))} could be a time of day or a number; write it as ` +
      "08:30, or give --times clock (8.30 and 830 are 08:30), hours (8.5 is), " +
      "minutes (510 is), seconds or days",
  );
}
