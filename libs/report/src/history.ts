import type { Progress } from "@colgen/model";

export type Moment = Pick<Progress, "seconds" | "cost" | "bound">;

export interface History {
  /** Fits `onProgress`. */
  readonly record: (moment: Moment) => void;
  readonly moments: () => Moment[];
}

/** About one for each pixel of the chart. */
const MOST_MOMENTS = 600;

/** Gathers cost and bound over a solve of any length, in bounded memory. */
export function createHistory(): History {
  let moments: Moment[] = [];
  return {
    record({ seconds, cost, bound }) {
      const last = moments.at(-1) ?? { seconds: 0, cost: null, bound: null };
      // Plans and progress arrive apart, so either may lag the other.
      const moment = {
        seconds: Math.max(seconds, last.seconds),
        cost: best(Math.min, cost, last.cost),
        bound: best(Math.max, bound, last.bound),
      };
      if (moment.cost === last.cost && moment.bound === last.bound) return;
      moments.push(moment);
      if (moments.length > MOST_MOMENTS) moments = thin(moments);
    },
    moments: () => [...moments],
  };
}

function best(choose: typeof Math.min, a: number | null, b: number | null) {
  return a === null || b === null ? (a ?? b) : choose(a, b);
}

/** Keeps the first plan, the first bound, and the last moment of each slice of time. */
function thin(moments: Moment[]): Moment[] {
  const slice = moments[moments.length - 1].seconds / (MOST_MOMENTS / 2) || 1;
  const sliceOf = (index: number) => Math.floor(moments[index].seconds / slice);
  const kept = [
    moments.findIndex(({ cost }) => cost !== null),
    moments.findIndex(({ bound }) => bound !== null),
    moments.length - 1,
  ];
  return moments.filter(
    (_, index) => kept.includes(index) || sliceOf(index) !== sliceOf(index + 1),
  );
}
