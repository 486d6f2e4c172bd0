import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatProblem, generateRouting, TRADES, type Trade } from "@colgen/formats";
import { listProblems, type Problem } from "./problems";

export const DAY_SIZES = [30, 60, 120, 300, 1000];
export const DAY_SOURCES = ["files", "plain", "roads", "shared"] as const;

export type DaySource = (typeof DAY_SOURCES)[number];

const GENERATED = { plain: {}, roads: { roads: true }, shared: { sharedAddresses: 0.3 } };
const FILE_NAME = /^([a-z]+)-(\d+)-\w+\.json$/;

export interface Day {
  name: string;
  source: DaySource;
  trade: string;
  stops: number;
  /** The problem, as JSON. */
  read(): string;
}

export interface DayFilter {
  stops?: number[];
  trade?: Trade[];
  source?: DaySource[];
}

/** In order of size. */
export function listDays(data: string, filter: DayFilter): Day[] {
  const { source: sources = DAY_SOURCES } = filter;
  const trades: string[] | undefined = filter.trade;
  return DAY_SOURCES.filter((source) => sources.includes(source))
    .flatMap((source) => (source === "files" ? fileDays(data) : generatedDays(source)))
    .filter(({ stops }) => filter.stops?.includes(stops) ?? true)
    .filter(({ trade }) => trades?.includes(trade) ?? true)
    .sort((a, b) => a.stops - b.stops);
}

function fileDays(data: string): Day[] {
  return listProblems(data, "days", FILE_NAME).map(({ name, file }) => {
    const [trade, stops] = name.split("-");
    const read = () => readFileSync(join(data, file), "utf8");
    return { name, source: "files", trade, stops: Number(stops), read };
  });
}

/** Each has a seed of its own, so that no two share their towns. */
function generatedDays(source: keyof typeof GENERATED): Day[] {
  return DAY_SIZES.flatMap((stops) =>
    TRADES.map((trade, index) => {
      const seed = 100 * stops + 10 * DAY_SOURCES.indexOf(source) + index;
      const options = { trade, customers: stops, seed, ...GENERATED[source] };
      const read = () => formatProblem(generateRouting(options));
      return { name: `${trade}-${stops}-${source}`, source, trade, stops, read };
    }),
  );
}

/** The file is named by its content, so that a log never lends one day's run to another. */
export function writeDay(folder: string, day: Day): Problem {
  const text = day.read();
  const hash = createHash("sha256").update(text).digest("hex").slice(0, 8);
  const file = `${day.name}-${hash}.json`;
  writeFileSync(join(folder, file), text);
  return { name: day.name, file };
}
