import {
  createItineraries,
  formatMinute,
  type Activity,
  type Sequential,
  type TransitProblem,
  type TransitResult,
  type TransitVerdict,
} from "@colgen/model";
import type { Facts } from "./facts";
import { counted, formatNumber } from "./numbers";
import { formatTables } from "./table";

const COLUMNS = ["Start", "End", "From", "To", "Activity"];

/** A table for each block, and then one for each duty. */
export function formatSchedule(
  problem: TransitProblem,
  { blocks, duties }: TransitResult,
): string[] {
  if (duties.length === 0) return [];
  const itineraries = createItineraries(problem, blocks);
  const names = new Map(problem.places.map(({ id, name }) => [id, name || id]));
  const cells = (activity: Activity) => {
    const ends = [activity.from, activity.to];
    return [
      ...ends.map(({ time }) => formatMinute(time)),
      ...ends.map(({ place }) => names.get(place) ?? place),
      describe(activity),
    ];
  };

  const blockTables = blocks.map((block, index) => ({
    title: `Block ${index + 1}: bus ${block.bus}, ${counted(block.trips.length, "trip")}`,
    rows: itineraries
      .ofBlock(block)
      .filter((activity) => !isWait(activity))
      .map(cells),
  }));
  const dutyTables = duties.map((duty, index) => ({
    title:
      `Duty ${index + 1}: ${duty.type}, ${formatMinute(duty.start)} to ${formatMinute(duty.end)}, ` +
      `work ${formatMinute(duty.work)}, cost ${formatNumber(duty.cost, 2)}`,
    rows: itineraries
      .ofDuty(duty)
      .map((activity) => [String(activity.bus ?? ""), ...cells(activity)]),
  }));
  return [
    ...formatTables(COLUMNS, blockTables),
    "",
    ...formatTables(["Bus", ...COLUMNS], dutyTables),
  ];
}

export function transitFacts(problem: TransitProblem, result: TransitResult): Facts {
  const { cost, buses, blocks, duties, sequential } = result;
  if (cost === null) return {};
  const types = problem.dutyTypes.flatMap(({ id }) => {
    const count = duties.filter(({ type }) => type === id).length;
    return count > 0 ? `${count} ${id}` : [];
  });
  return {
    buses: `${buses}, running ${counted(problem.trips.length, "trip")} in ${counted(blocks.length, "block")}`,
    duties: duties.length + (types.length > 0 ? ` (${types.join(", ")})` : ""),
    saving: sequential && describeSaving(sequential),
  };
}

export function transitVerdictFacts({ buses, duties }: TransitVerdict): Facts {
  return { buses: String(buses), duties: String(duties.length) };
}

function describeSaving({ cost, buses, duties, saving }: Sequential): string {
  const percent = cost > 0 ? (100 * saving) / cost : 0;
  return (
    `${formatNumber(saving, 2)} (${percent.toFixed(2)}%) over buses first and drivers after: ` +
    `cost ${formatNumber(cost, 2)}, ${counted(buses, "bus", "buses")}, ${counted(duties, "duty", "duties")}`
  );
}

function describe(activity: Activity): string {
  const { kind, trip, line } = activity;
  if (kind === "link") return isWait(activity) ? "wait" : "drive empty";
  if (trip === undefined) return kind;
  return line === undefined ? `trip ${trip}` : `trip ${trip}, line ${line}`;
}

function isWait({ kind, from, to }: Activity): boolean {
  return kind === "link" && from.place === to.place;
}
