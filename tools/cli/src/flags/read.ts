import {
  DECIMAL_MARKS,
  DISTANCE_UNITS,
  DURATION_UNITS,
  TIME_STYLES,
  type ReadOptions,
} from "@colgen/formats";
import { ROUNDINGS } from "@colgen/model";
import { Option, type Command } from "commander";
import { amount, commaList, minutes, positive, wholeNumber } from "./values";

const flag = (name: string, description: string) => new Option(`--${name}`, description);

const READ_FLAGS: Record<keyof ReadOptions, () => Option> = {
  customers: () =>
    flag("customers <n>", "use the first n customers").argParser(wholeNumber(0)),
  fleet: () => flag("fleet <n>", "use at most n vehicles").argParser(wholeNumber(0)),
  rounding: () =>
    flag(
      "rounding <rule>",
      "for distances from coordinates (default: the format's own)",
    ).choices(ROUNDINGS),
  encoding: () =>
    flag("encoding <code page>", "of text that is not Unicode, as windows-1250"),
  depot: () => flag("depot <place>", "stops, GTFS: the depot's stop, or LAT,LON"),
  capacity: () =>
    flag("capacity <load>", "stops: what a vehicle carries").argParser(amount),
  speed: () =>
    flag("speed <km/h>", "stops: the driving speed (default: 40)").argParser(positive),
  maxDuration: () =>
    flag("max-duration <time>", "stops: the longest route, as 480, 8h or 7:30").argParser(
      minutes,
    ),
  fixedCost: () =>
    flag("fixed-cost <cost>", "stops: the cost of using a vehicle, in km").argParser(
      amount,
    ),
  sheet: () => flag("sheet <name>", "stops: the workbook's sheet"),
  columns: () =>
    flag(
      "columns <pairs>",
      "stops: name columns, as demand=Crates,id=1,ignore=Pickup",
    ).argParser((text, earlier?: string) => (earlier ? `${earlier},${text}` : text)),
  times: () =>
    flag("times <style>", "stops: what a time such as 830 or 8.5 is").choices(
      TIME_STYLES,
    ),
  decimal: () =>
    flag("decimal <mark>", "stops: settles 1.234 and 1,234").choices(DECIMAL_MARKS),
  matrix: () =>
    flag("matrix <file>", "stops: a table of distances, or an OSRM table reply"),
  matrixUnit: () =>
    flag("matrix-unit <unit>", "stops: of that table (default: km)").choices(
      Object.keys(DISTANCE_UNITS),
    ),
  durations: () => flag("durations <file>", "stops: a table of travel times"),
  durationsUnit: () =>
    flag("durations-unit <unit>", "stops: of that table (default: min)").choices(
      Object.keys(DURATION_UNITS),
    ),
  date: () => flag("date <day>", "GTFS: the service day, as 2014-05-28"),
  routes: () =>
    flag(
      "routes <routes>",
      "GTFS: only these route ids or short names, as A,B",
    ).argParser(commaList),
  rules: () => flag("rules <file>", "GTFS: duty types, costs and relief stops, as JSON"),
};

export const roundingFlag = READ_FLAGS.rounding;

export function addReadFlags(command: Command): Command {
  for (const create of Object.values(READ_FLAGS)) command.addOption(create());
  return command;
}

/** Parts the flags that say how to read a problem from all the others. */
export function splitReadFlags<Flags extends ReadOptions>(
  flags: Flags,
): [read: ReadOptions, others: Omit<Flags, keyof ReadOptions>] {
  const pick = (isRead: boolean) =>
    Object.fromEntries(
      Object.entries(flags).filter(([name]) => name in READ_FLAGS === isRead),
    );
  return [pick(true), pick(false) as Omit<Flags, keyof ReadOptions>];
}

/** The files that the read flags name, by what messages call them. */
export function filesOf({
  rules,
  matrix,
  durations,
}: ReadOptions): Record<string, string | undefined> {
  return { rules, matrix, durations };
}
