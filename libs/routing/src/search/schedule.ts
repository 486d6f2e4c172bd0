import { createOvertime } from "./overtime";
import type { Plan } from "./plan";
import { WORK_PER_STOP } from "./work";

/** Keeps a plan's departures, deadlines and time warp in step with its rings. */
export function createSchedule(plan: Plan) {
  const {
    next,
    previous,
    legDuration,
    departure,
    warpBefore,
    deadline,
    warpAfter,
    stopCount,
    size,
    timed,
    limited,
  } = plan;
  const { open, close, service } = plan.instance;
  const overtime = createOvertime(plan);

  function schedule(route: number): void {
    if (!timed) return;
    if (stopCount[route] === 0) {
      plan.warp[route] = 0;
      return;
    }
    scheduleForward(route, size + route, true);
    scheduleBackward(size + route, true);
    if (limited) plan.warp[route] += overtime.measure(route);
  }

  /**
   * Times the stops after `from`. Unless `whole`, the first of them is new and the
   * others were right before, so the walk ends where waiting has absorbed the change.
   */
  function scheduleForward(route: number, from: number, whole: boolean): void {
    let time = departure[from] + legDuration[from];
    let warp = warpBefore[from];
    let stops = 0;
    let node = next[from];
    for (; node < size; node = next[node], stops++) {
      if (time < open[node]) time = open[node];
      if (time > close[node]) {
        warp += time - close[node];
        time = close[node];
      }
      time += service[node];
      if (!whole && stops && departure[node] === time && warpBefore[node] === warp) break;
      departure[node] = time;
      warpBefore[node] = warp;
      time += legDuration[node];
    }
    if (node >= size) {
      const late = time - deadline[node];
      plan.warp[route] = late > 0 ? warp + late : warp;
    }
    plan.work += WORK_PER_STOP * stops;
  }

  /** The mirror image, for the stops before `from`. */
  function scheduleBackward(from: number, whole: boolean): void {
    let time = deadline[from];
    let warp = warpAfter[from];
    let stops = 0;
    for (let node = previous[from]; node < size; node = previous[node], stops++) {
      time -= legDuration[node] + service[node];
      if (time > close[node]) time = close[node];
      if (time < open[node]) {
        warp += open[node] - time;
        time = open[node];
      }
      if (!whole && stops && deadline[node] === time && warpAfter[node] === warp) break;
      deadline[node] = time;
      warpAfter[node] = warp;
    }
    plan.work += WORK_PER_STOP * stops;
  }

  return { schedule, scheduleForward, scheduleBackward };
}
