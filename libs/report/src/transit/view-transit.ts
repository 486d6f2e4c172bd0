import {
  formatMinute,
  type PlannedDuty,
  type Sequential,
  type TransitPlan,
  type TransitProblem,
  type TransitResult,
  type TransitVerdict,
} from "@colgen/model";
import { renderPanel, renderTable } from "../drawing/blocks";
import type { Markup } from "../drawing/markup";
import { amount, counted, percent } from "../drawing/wording";
import type { Figure, PlanView } from "../plan-view";
import { renderCharts } from "./charts";
import { createRoster } from "./roster";
import { renderRosterTables } from "./tables";

export function viewTransit(
  problem: TransitProblem,
  outcome: TransitResult | TransitVerdict,
  from?: TransitPlan,
): PlanView {
  const { trips, dutyTypes, busCost = 0, costPerMinute = 1 } = problem;
  const shared = {
    subject: "Buses and drivers",
    assumptions: [
      `A bus costs ${amount(busCost)}. A duty costs its type's fixed cost, and ${amount(costPerMinute)} for each minute of work.`,
      "Between two pieces, a driver is shown walking first and then taking the break.",
    ],
  };
  // The moves of a faulty plan need not join up into days that could be drawn.
  if (outcome.cost === null || ("valid" in outcome && !outcome.valid)) {
    const figures = [{ name: "Trips", value: amount(trips.length) }];
    const tables = renderDutyTypes(problem);
    return { ...shared, figures, remarks: [], charts: false, tables };
  }

  const { buses, duties } = outcome;
  const sequential = "sequential" in outcome ? outcome.sequential : undefined;
  const types = dutyTypes.flatMap(({ id }) => {
    const count = duties.filter(({ type }) => type === id).length;
    return count > 0 ? `${count} ${id}` : [];
  });
  const roster = duties.length > 0 && createRoster(problem, outcome);
  return {
    ...shared,
    figures: [
      {
        name: "Buses",
        value: amount(buses),
        note: `run ${counted(trips.length, "trip")}`,
      },
      { name: "Duties", value: amount(duties.length), note: types.join(", ") },
      ...(sequential ? [savingFigure(sequential)] : []),
    ],
    remarks: [
      ...(sequential ? [describeSequential(sequential)] : []),
      ...(from ? [describeChanges(from, outcome)] : []),
    ],
    charts: roster && renderCharts(roster),
    tables: [roster && renderRosterTables(roster), renderDutyTypes(problem)],
  };
}

function savingFigure({ saving, cost }: Sequential): Figure {
  const note = `${percent(cost > 0 ? saving / cost : 0)} against buses first`;
  return { name: "Saving", value: amount(saving), note };
}

function describeSequential({ cost, buses, duties }: Sequential): string {
  return `Scheduling buses first and drivers after gave a cost of ${amount(cost)}, with ${counted(buses, "bus", "buses")} and ${counted(duties, "duty", "duties")}.`;
}

function describeChanges(before: TransitPlan, after: TransitPlan): string {
  const nameOf = ({ type, pieces }: PlannedDuty) =>
    JSON.stringify([
      type,
      pieces.map(({ moves }) => moves.map((move) => Object.entries(move).sort())),
    ]);
  const now = new Set(after.duties.map(nameOf));
  const kept = before.duties.filter((duty) => now.has(nameOf(duty))).length;
  return `It keeps ${kept} of the earlier plan's ${counted(before.duties.length, "duty", "duties")} unchanged.`;
}

function renderDutyTypes({ dutyTypes }: TransitProblem): Markup {
  const range = (format: (value: number) => string, least?: number, most?: number) => {
    if (most === undefined) return least ? `from ${format(least)}` : "any";
    if (least === most) return format(most);
    return least ? `${format(least)}–${format(most)}` : `to ${format(most)}`;
  };
  const table = renderTable<TransitProblem["dutyTypes"][number]>(
    [
      { name: "Type", style: "text", cell: ({ id }) => id },
      { name: "Pieces", cell: (type) => range(amount, type.minPieces, type.maxPieces) },
      {
        name: "Piece",
        cell: (type) => range(formatMinute, type.minPiece, type.maxPiece),
      },
      {
        name: "Break",
        cell: (type) => range(formatMinute, type.minBreak, type.maxBreak),
      },
      { name: "Duration", cell: (type) => range(formatMinute, 0, type.maxDuration) },
      { name: "Work", cell: (type) => range(formatMinute, 0, type.maxWork) },
      { name: "Fixed cost", cell: ({ fixedCost = 0 }) => amount(fixedCost) },
    ],
    dutyTypes,
  );
  return renderPanel("Duty rules", false, table);
}
