import type { Shift } from "../instance";
import type { Appraiser } from "./appraiser";
import type { BusMove } from "./bus-flow";
import { createDuty } from "./duty";
import { tasksInto } from "./links";
import { INTO, OUT_OF, type Timetable } from "./timetable";

/** Keeps the cutting quick where a trip has very many relief points. */
const MOST_TASKS = 200;
/** So that any legal piece is preferred to one that is not. */
const WEIGHT = 1e4;

/** Cuts each block into the cheapest duties of one piece. They may break rules. */
export function cutBlocks(
  timetable: Timetable,
  appraiser: Appraiser,
  moves: readonly BusMove[],
): Pick<Shift, "pieces">[] {
  const { kind } = timetable;
  const duty = createDuty();
  duty.pieceCount = 1;
  appraiser.weights.fill(WEIGHT);
  return blocksOf(timetable, moves).flatMap((block) => {
    const least = new Float64Array(block.length + 1).fill(Infinity, 1);
    const cutBefore = new Int32Array(block.length + 1);
    for (let to = 1; to <= block.length; to++) {
      if (to < block.length && kind[block[to]] === INTO) continue;
      duty.last[0] = block[to - 1];
      for (let from = Math.max(0, to - MOST_TASKS); from < to; from++) {
        duty.first[0] = block[from];
        appraiser.price(duty);
        if (least[from] + duty.price >= least[to]) continue;
        least[to] = least[from] + duty.price;
        cutBefore[to] = from;
      }
    }
    const shifts = [];
    for (let to = block.length; to > 0; to = cutBefore[to])
      shifts.push({ pieces: [block.slice(cutBefore[to], to)] });
    return shifts;
  });
}

function blocksOf({ instance, kind }: Timetable, moves: readonly BusMove[]): number[][] {
  const links = new Map(moves.filter(([first, last]) => first !== last));
  const linked = new Set(links.values());
  const pullOuts = [...tasksInto(instance)].filter((task) => !linked.has(task));
  return pullOuts.map((pullOut) => {
    const block = [];
    let task: number | undefined = pullOut;
    for (; task !== undefined; task = kind[task] === OUT_OF ? links.get(task) : task + 1)
      block.push(task);
    return block;
  });
}
