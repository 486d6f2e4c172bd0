import {
  createItineraries,
  type Activity,
  type TransitProblem,
  type TransitResult,
} from "@colgen/model";
import { formatCsv, type Cell } from "../sheet/format-csv";

type Schedule = Pick<TransitResult, "blocks" | "duties">;

const ACTIVITY_COLUMNS = [
  "bus",
  "activity",
  "trip",
  "line",
  "start",
  "end",
  "minutes",
  "from",
  "from_name",
  "to",
  "to_name",
];

/** One row for each thing that a driver does, from depot to depot. */
export function formatDutiesCsv(
  problem: TransitProblem,
  { blocks, duties }: Schedule,
): string {
  const itineraries = createItineraries(problem, blocks);
  const cellsOf = activityCells(problem);
  const rows = duties.flatMap((duty, index) =>
    itineraries
      .ofDuty(duty)
      .map((activity) => [index + 1, duty.type, activity.piece, ...cellsOf(activity)]),
  );
  return formatCsv([["duty", "type", "piece", ...ACTIVITY_COLUMNS], ...rows]);
}

/** One row for each thing that a bus does, from pull-out to pull-in. */
export function formatBlocksCsv(problem: TransitProblem, { blocks }: Schedule): string {
  const itineraries = createItineraries(problem, blocks);
  const cellsOf = activityCells(problem);
  const rows = blocks.flatMap((block, index) =>
    itineraries.ofBlock(block).map((activity) => [index + 1, ...cellsOf(activity)]),
  );
  return formatCsv([["block", ...ACTIVITY_COLUMNS], ...rows]);
}

function activityCells({ places }: TransitProblem): (activity: Activity) => Cell[] {
  const names = new Map(places.map(({ id, name }) => [id, name]));
  return ({ bus, kind, trip, line, from, to }) => [
    bus,
    kind,
    trip,
    line,
    { clock: from.time },
    { clock: to.time },
    Number((to.time - from.time).toFixed(2)),
    ...[from, to].flatMap(({ place }) => [place, names.get(place)]),
  ];
}
