import { quote } from "../parse/wording";
import type { Duty, TransitPlan, TransitVerdict } from "../transit-plan";
import type { TransitProblem } from "../transit-problem";
import { findBlocks } from "./blocks";
import { checkCover } from "./check-cover";
import { checkDuty } from "./check-duty";
import { tripsOf } from "./moves";
import { tidy } from "./numbers";
import { createTimetable, type Timetable } from "./timetable";

/**
 * Judges a plan by a valid problem's own numbers, and lists every fault. A duty that has
 * no cost (an unknown id, an impossible move or walk) is left out of the verdict's `duties`.
 */
export function checkTransitPlan(
  problem: TransitProblem,
  plan: TransitPlan,
): TransitVerdict {
  const timetable = createTimetable(problem);
  const faults: string[] = [];
  const { duties, dutyCost } = checkDuties(problem, timetable, plan, faults);
  checkCover(problem.trips, plan, faults);

  const blocks = findBlocks(timetable, plan);
  const buses = blocks.reduce((most, { bus }) => Math.max(most, bus), 0);
  const busCost = (problem.busCost ?? 0) * buses;
  const cost = duties.length === plan.duties.length ? tidy(busCost + dutyCost) : null;
  return { valid: faults.length === 0, cost, faults, buses, blocks, duties };
}

function checkDuties(
  problem: TransitProblem,
  timetable: Timetable,
  plan: TransitPlan,
  faults: string[],
) {
  const types = new Map(problem.dutyTypes.map((type) => [type.id, type]));
  const duties: Duty[] = [];
  let dutyCost = 0;

  plan.duties.forEach((duty, index) => {
    const { pieces } = duty;
    const report = (fault: string, piece?: number) => {
      const name = `duty ${index + 1}${piece === undefined ? "" : `, piece ${piece + 1}`}`;
      const first = pieces[piece ?? 0]?.moves[0];
      const trip = first ? ` (first trip ${quote(tripsOf(first)[0])})` : "";
      faults.push(`${name}${trip}: ${fault}`);
    };
    const type = types.get(duty.type);
    if (!type) report(`unknown duty type ${quote(duty.type)}`);
    const times = checkDuty(timetable, type ?? { id: duty.type }, duty, report);
    if (!type || !times) return;

    const cost = (type.fixedCost ?? 0) + (problem.costPerMinute ?? 1) * times.work;
    dutyCost += cost;
    duties.push({
      type: type.id,
      start: tidy(times.start),
      end: tidy(times.end),
      work: tidy(times.work),
      cost: tidy(cost),
      pieces,
    });
  });
  return { duties, dutyCost };
}
