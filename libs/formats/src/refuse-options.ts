import { inputError } from "./text/input-error";

const OPTIONS = {
  "routing problems": ["customers", "fleet", "rounding"],
  "GTFS feeds": ["date", "routes", "rules"],
  "GTFS feeds and spreadsheets of stops": ["depot"],
  "spreadsheets of stops": [
    "capacity",
    "speed",
    "maxDuration",
    "fixedCost",
    "sheet",
    "columns",
    "times",
    "decimal",
    "matrix",
    "matrixUnit",
    "durations",
    "durationsUnit",
  ],
} as const;

type Option = (typeof OPTIONS)[keyof typeof OPTIONS][number];

export function hasStopsOption(options: Partial<Record<Option, unknown>>): boolean {
  return OPTIONS["spreadsheets of stops"].some((option) => options[option] !== undefined);
}

/** Refuses any option of `owners`, which would have no effect on what the file is. */
export function refuseOptions(
  name: string,
  options: Partial<Record<Option, unknown>>,
  actual: string,
  owners: readonly (keyof typeof OPTIONS)[],
): void {
  for (const owner of owners) {
    const given = OPTIONS[owner].find((option) => options[option] !== undefined);
    if (!given) continue;
    throw inputError(name, `${flagOf(given)} applies to ${owner}, but this is ${actual}`);
  }
}

export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
