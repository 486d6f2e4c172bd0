import { parse } from "node:path";
import { parseTransitProblem, type TransitProblem } from "@colgen/model";
import { formatDay } from "./days";
import { describeDutyType } from "./describe-duty-type";
import { fitDutyTypes } from "./fit-duty-types";
import { layOut } from "./layout";
import { chooseReliefPoints } from "./relief";
import type { Rules } from "./rules";
import type { Run } from "./runs";
import { chooseSpeeds, describeSpeeds, minutesBetween } from "./speeds";
import type { Timetable } from "./timetable";
import { USUAL_COSTS } from "./usual-rules";
import { count, list } from "./wording";

/** Adds what GTFS does not say: the depot, travel times, relief points, rules and costs. */
export function buildProblem(
  timetable: Timetable,
  rules: Rules,
  depot?: string,
): { problem: TransitProblem; assumptions: string[] } {
  const { name, day, runs, stations } = timetable;
  const relief = chooseReliefPoints(runs, stations, rules);
  const layout = layOut(timetable, relief.points.flat(), rules, depot);
  const speeds = chooseSpeeds(runs, rules.speeds);
  const network = {
    places: layout.places,
    depot: layout.depot.id,
    drive: minutesBetween(layout.places, speeds.drive, speeds.detour),
    walk: minutesBetween(layout.places, speeds.walk, speeds.detour),
    trips: runs.map(({ id, route }, at) => ({
      id,
      line: route.line,
      stops: relief.points[at].map(({ station, minute }) => ({
        place: layout.placeOf(station).id,
        time: minute,
      })),
    })),
  };
  const { dutyTypes, assumptions: adaptations } = rules.dutyTypes
    ? { dutyTypes: rules.dutyTypes, assumptions: [] }
    : fitDutyTypes(network);
  const { busCost = USUAL_COSTS.busCost, costPerMinute = USUAL_COSTS.costPerMinute } =
    rules;

  const title = `${parse(name).name} ${formatDay(day)}`;
  const problem = { name: title, ...network, dutyTypes, busCost, costPerMinute };
  return {
    problem: parseTransitProblem(problem, name),
    assumptions: [
      ...describeTimes(runs),
      ...layout.assumptions,
      describeSpeeds(speeds),
      relief.assumption,
      `Duties, in minutes: ${dutyTypes.map(describeDutyType).join("; ")}. ` +
        'Change with "dutyTypes" in --rules.',
      ...adaptations,
      `Costs: ${busCost.toLocaleString("en")} a bus and ${costPerMinute} a minute of ` +
        'work. Change with "busCost" and "costPerMinute" in --rules.',
    ],
  };
}

function describeTimes(runs: Run[]): string[] {
  const ends = ({ calls }: Run) => [calls[0].time, calls[calls.length - 1].time];
  const rounded = runs.filter((run) => ends(run).some((time) => time % 60 !== 0));
  const instant = runs.filter((run) => ends(run)[0] === ends(run)[1]).map(({ id }) => id);
  return [
    rounded.length > 0 &&
      `Times: ${count(rounded.length, "trip")} widened to whole minutes.`,
    instant.length > 0 &&
      `Times: a minute is given to ${count(instant.length, "trip")} that took no time ` +
        `(${list(instant)}).`,
  ].filter((line) => line !== false);
}
