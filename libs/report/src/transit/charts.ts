import { formatMinute } from "@colgen/model";
import { renderLegend, renderPanel } from "../drawing/blocks";
import { bar, renderGantt, type Lane } from "../drawing/gantt";
import { link } from "../drawing/link";
import { h, type Markup } from "../drawing/markup";
import { counted } from "../drawing/wording";
import { busKey, dutyKey, type Roster, type Row, type Task } from "./roster";

export function renderCharts({ buses, duties, time }: Roster): Markup {
  const draw = (task: Task, other?: string) =>
    bar(
      time,
      task.bar,
      [task.from.time, task.to.time],
      link({ spot: task.spot, also: other ? [other] : [] }),
    );
  const busLanes = buses.map((bus) => {
    const shifts = splitByDriver(bus.tasks).map((tasks, index) =>
      h(
        index % 2 ? "g.relieved" : "g",
        tasks.map((task) => draw(task, dutyKey(task.duty))),
      ),
    );
    const drivers = counted(bus.also.length, "driver");
    return { ...laneOf("Bus", bus, drivers), bars: shifts };
  });
  const dutyLanes = duties.map((duty) => ({
    ...laneOf("Duty", duty, `${duty.type} · work ${formatMinute(duty.work)}`),
    bars: duty.tasks.map((task) => draw(task, task.bus ? busKey(task.bus) : undefined)),
  }));
  const shared = { empty: "Deadhead", wait: "Wait" };
  return h("div.pair.roster", [
    renderPanel(
      "Buses",
      renderLegend({ trip: "Trip", relieved: "Trip, next driver", ...shared }),
      renderGantt("buses", time, busLanes),
    ),
    renderPanel(
      "Duties",
      renderLegend({ trip: "Trip", ...shared, break: "Break", walk: "Walk" }),
      renderGantt("duties", time, dutyLanes),
    ),
  ]);
}

function laneOf(noun: string, row: Row, note: string): Omit<Lane, "bars"> {
  const { key, also, number, start, end } = row;
  const tip = `${noun} ${number} · ${formatMinute(start)}–${formatMinute(end)} · ${note}`;
  return { key, also, tip, label: number };
}

function splitByDriver(tasks: Task[]): Task[][] {
  const shifts: Task[][] = [];
  tasks.forEach((task, index) => {
    if (task.duty === tasks[index - 1]?.duty) shifts[shifts.length - 1].push(task);
    else shifts.push([task]);
  });
  return shifts;
}
