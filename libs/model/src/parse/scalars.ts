import { FORMAT_VERSION, LARGEST_COUNT, LARGEST_NUMBER } from "../limits";
import { parseClock } from "./parse-clock";
import type { Reader } from "./site";
import { describe, didYouMean, quote } from "./wording";

const readFinite: Reader<number> = (value, site) => {
  if (typeof value !== "number") throw site.expected("a number", value);
  if (!Number.isFinite(value)) throw site.expected("a finite number", value);
  // Adding 0 turns −0 into 0, which is what JSON would write.
  return value + 0;
};

export function readBetween(least: number, most: number): Reader<number> {
  return (value, site) => {
    const number = readFinite(value, site);
    if (number < 0 && least === 0) {
      throw site.error(`must not be negative, got ${number}`);
    }
    if (number < least || number > most) {
      throw site.error(`must be from ${brief(least)} to ${brief(most)}, got ${number}`);
    }
    return number;
  };
}

export function readWhole(least: number, most: number): Reader<number> {
  return (value, site) => {
    const number = readBetween(least, most)(value, site);
    if (!Number.isInteger(number)) throw site.expected("a whole number", number);
    return number;
  };
}

function brief(bound: number): string {
  return Math.abs(bound) === LARGEST_NUMBER ? bound.toExponential() : String(bound);
}

/** A quantity that is added up. */
export const readAmount = readBetween(0, LARGEST_NUMBER);

/** A limit is only compared with, so a huge one is a harmless way to say "none". */
export const readLimit = readBetween(0, Infinity);

export const readCount = readWhole(0, LARGEST_COUNT);

/** In km/h. Far below walking pace, yet it keeps distance / speed finite. */
const SLOWEST_SPEED = 0.001;

export const readSpeed = readBetween(SLOWEST_SPEED, LARGEST_NUMBER);

export const readPositive: Reader<number> = (value, site) => {
  const number = readFinite(value, site);
  if (number <= 0) throw site.error(`must be more than 0, got ${number}`);
  return number;
};

/** Also takes "08:30", "08:30:15", "8h30" and "8:30 AM", as minutes. */
export function orClock(readNumber: Reader<number>): Reader<number> {
  return (value, site) => {
    if (typeof value === "number") return readNumber(value, site);
    const minutes = typeof value === "string" ? parseClock(value) : undefined;
    if (minutes !== undefined) return minutes;
    throw site.expected('a number or a time such as "08:30"', value);
  };
}

export const readText: Reader<string> = (value, site) => {
  if (typeof value !== "string") throw site.expected("text", value);
  return value;
};

export const readFlag: Reader<boolean> = (value, site) => {
  if (typeof value !== "boolean") throw site.expected("true or false", value);
  return value;
};

export const readId: Reader<string> = (value, site) => {
  if (typeof value === "number" && Number.isFinite(value)) {
    if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return String(value);
    throw site.error("a number this long loses its last digits; put it in quotes");
  }
  if (typeof value !== "string") throw site.expected("text or a number", value);
  if (value.trim() === "") throw site.error("must not be empty");
  return value;
};

export function readChoice<T extends string>(choices: readonly T[]): Reader<T> {
  return (value, site) => {
    const choice = choices.find((candidate) => candidate === value);
    if (choice !== undefined) return choice;
    const hint = typeof value === "string" ? didYouMean(value, choices) : "";
    const known = choices.map(quote).join(", ");
    throw site.error(`expected one of ${known}, got ${describe(value)}${hint}`);
  };
}

export const readVersion: Reader<typeof FORMAT_VERSION> = (value, site) => {
  if (value === FORMAT_VERSION) return value;
  if (typeof value === "number" && value > FORMAT_VERSION) {
    throw site.error(
      `format version ${value} is newer than this colgen, which reads version ` +
        `${FORMAT_VERSION}; upgrade colgen`,
    );
  }
  throw site.expected(String(FORMAT_VERSION), value);
};
