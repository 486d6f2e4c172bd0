import { formatMinute } from "@colgen/model";
import { renderLedger, renderPanel, renderTable, type Column } from "../drawing/blocks";
import { link } from "../drawing/link";
import { h, type Markup } from "../drawing/markup";
import { amount } from "../drawing/wording";
import { busKey, dutyKey, type Roster, type Row, type Task } from "./roster";

const HOURS: Column<Row>[] = [
  { name: "Start", cell: ({ start }) => formatMinute(start) },
  { name: "End", cell: ({ end }) => formatMinute(end) },
];

const TASK_COLUMNS: Column<Task>[] = [
  { name: "Start", style: "key", cell: ({ from }) => formatMinute(from.time) },
  { name: "End", style: "key wide", cell: ({ to }) => formatMinute(to.time) },
  { name: "Activity", style: "text", cell: ({ what }) => what },
  { name: "From", style: "text wide", cell: ({ ends }) => ends[0] },
  { name: "To", style: "text", cell: ({ ends }) => ends[1] },
];

const BUS: Column<Task> = {
  name: "Bus",
  cell: ({ bus }) => bus !== undefined && h("a", { href: `#${busKey(bus)}` }, bus),
};
const DUTY: Column<Task> = {
  name: "Duty",
  cell: ({ duty }) => h("a", { href: `#${dutyKey(duty)}` }, duty),
};

export function renderRosterTables({ buses, duties }: Roster): Markup {
  const dutyLedger = renderLedger<Roster["duties"][number]>(
    [
      { name: "Duty", style: "key", cell: ({ number }) => h("b", number) },
      { name: "Type", style: "text", cell: ({ type }) => type },
      ...HOURS,
      { name: "Pieces", style: "wide", cell: ({ pieces }) => pieces.length },
      { name: "Work", cell: ({ work }) => formatMinute(work) },
      { name: "Cost", style: "wide", cell: ({ cost }) => amount(cost) },
    ],
    duties,
    ({ key, also, tasks }) => ({
      key,
      also,
      details: renderTable([...TASK_COLUMNS, BUS], tasks, (task) =>
        link({ key, spot: task.spot, tip: describe(task) }),
      ),
    }),
  );
  const busLedger = renderLedger<Row>(
    [
      { name: "Bus", style: "key", cell: ({ number }) => h("b", number) },
      ...HOURS,
      {
        name: "Trips",
        cell: ({ tasks }) => new Set(tasks.flatMap(({ trip }) => trip ?? [])).size,
      },
      { name: "Drivers", cell: ({ also }) => also.length },
    ],
    buses,
    ({ key, also, tasks }) => ({
      key,
      also,
      details: renderTable([...TASK_COLUMNS, DUTY], tasks, ({ spot }) =>
        link({ key, spot }),
      ),
    }),
  );
  return h("div.pair", [
    renderPanel("Each bus's day", false, busLedger),
    renderPanel("Each driver's day", false, dutyLedger),
  ]);
}

function describe({ what, from, to, ends, bus, duty }: Task): string {
  const where = from.place === to.place ? `at ${ends[0]}` : ends.join(" → ");
  const who = bus === undefined ? `duty ${duty}` : `bus ${bus}, duty ${duty}`;
  return [what, `${formatMinute(from.time)}–${formatMinute(to.time)}`, where, who].join(
    " · ",
  );
}
