import {
  ColgenError,
  parseClock,
  parseSettings,
  type Plan,
  type SolveSettings,
} from "@colgen/model";
import { InvalidArgumentError } from "commander";

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^\d+$/.test(text) && Number.isSafeInteger(value) && value >= least) return value;
    throw new InvalidArgumentError(`Expected a whole number of at least ${least}.`);
  };
}

export function share(text: string): number {
  if (DECIMAL.test(text) && Number(text) >= 0 && Number(text) <= 1) return Number(text);
  throw new InvalidArgumentError("Expected a number from 0 to 1.");
}

export function positive(text: string): number {
  if (DECIMAL.test(text) && Number(text) > 0 && Number(text) < Infinity)
    return Number(text);
  throw new InvalidArgumentError("Expected a number above 0.");
}

export function amount(text: string): number {
  if (DECIMAL.test(text) && Number(text) >= 0 && Number(text) < Infinity)
    return Number(text);
  throw new InvalidArgumentError("Expected a number of at least 0, as 1234.5.");
}

export function minutes(text: string): number {
  const hours = /^(\d+\.\d+) ?h$/i.exec(text);
  const value = hours ? 60 * Number(hours[1]) : parseClock(text);
  if (value !== undefined) return value;
  if (DECIMAL.test(text)) return amount(text);
  throw new InvalidArgumentError("Expected minutes, or a time such as 8h or 7:30.");
}

export function positiveList(text: string): number[] {
  return text.split(",").map((item) => positive(item.trim()));
}

/** Adds to what earlier uses of the same flag gave. */
export function commaList(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(",").map((item) => item.trim())].filter(Boolean);
}

/** Holds a flag to the model's rule for its setting, with a message that names the flag. */
export function setting<Name extends keyof SolveSettings>(name: Name) {
  return (text: string, earlier?: unknown): SolveSettings<Plan>[Name] => {
    const scalar = DECIMAL.test(text) ? Number(text) : text;
    const value = name === "without" ? commaList(text, earlier as string[]) : scalar;
    try {
      return parseSettings({ [name]: value })[name];
    } catch (error) {
      if (!(error instanceof ColgenError)) throw error;
      const cause = error.message.replace(/^options: \S+: /, "");
      throw new InvalidArgumentError(cause[0].toUpperCase() + cause.slice(1));
    }
  };
}
