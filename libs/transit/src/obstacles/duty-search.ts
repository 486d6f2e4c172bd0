import {
  type DutyRules,
  entersTrip,
  type Instance,
  leavesTrip,
  SLACK,
} from "../instance";
import { canLink } from "../search/links";
import { findReach } from "../search/reach";
import { firstAtLeast, inTimeOrder } from "../search/sorted";

/** Looser than any solver's or checker's, so that rounding never makes a proof. */
const ROUNDING = 100 * SLACK;
/** Moves in a duty. It keeps the recursion within the stack. */
const DEEPEST = 300;

export type Outcome = "found" | "impossible" | "unknown";

/** What a part of a duty has used up. */
interface Used {
  readonly work: number;
  readonly duration: number;
  readonly pieces: number;
}

/** Each goes on with a part of a duty, and says whether the search is over. */
type AfterMove = (task: number, piece: number, used: Used) => boolean;
type AfterWalk = (used: Used) => boolean;
type Direction = ReturnType<typeof directionOf>;

/** The timetable as seen going forward in time (1), or backward with times negated (−1). */
function directionOf(instance: Instance, step: 1 | -1, home: Float64Array) {
  const { placeCount, walk, fromPlace, toPlace, fromTime, toTime, trip } = instance;
  const ordered = <T>(a: T, b: T) => (step > 0 ? [a, b] : [b, a]);
  const [nearPlace, farPlace] = ordered(fromPlace, toPlace);
  const [near, far] = ordered(fromTime, toTime).map((times) =>
    times.map((t) => t * step),
  );
  const [opens, closes] = ordered(entersTrip, leavesTrip);
  const tasks = [...trip.keys()];
  return {
    ...{ step, home, nearPlace, farPlace, near, far },
    closes: (task: number) => closes(instance, task),
    walk: (a: number, b: number) =>
      walk[step > 0 ? a * placeCount + b : b * placeCount + a],
    canLink: (a: number, b: number) =>
      canLink(instance, step > 0 ? a : b, step > 0 ? b : a),
    starts: inTimeOrder(
      tasks.filter((task) => near[task] > -Infinity),
      (task) => near[task],
    ),
    trips: inTimeOrder(
      tasks.filter((task) => opens(instance, task)),
      (task) => far[task],
    ),
  };
}

/**
 * Returns a search for a duty that keeps some rules and holds some task. It tries every
 * duty outward from the task, and gives up after `mostSteps`.
 */
export function createDutySearch(instance: Instance) {
  const { depot, taskCount } = instance;
  const { fromDepot, toDepot } = findReach(instance);
  const forward = directionOf(instance, 1, toDepot);
  const backward = directionOf(instance, -1, fromDepot);
  const taken = new Uint8Array(taskCount);
  let rules: DutyRules;
  let stepsLeft = 0;
  let depth = 0;
  /** The least work still to come at the end that is not being extended. */
  let reserve = 0;

  const add = (used: Used, work: number, rest = 0, pieces = 0): Used => ({
    work: used.work + work,
    duration: used.duration + work + rest,
    pieces: used.pieces + pieces,
  });
  const fits = ({ work, duration }: Used, more: number) =>
    work + more < Infinity &&
    work + more <= rules.maxWork + ROUNDING &&
    duration + more <= rules.maxDuration + ROUNDING;
  const room = ({ work, duration }: Used) =>
    Math.min(rules.maxWork - work, rules.maxDuration - duration);

  function withReserve(work: number, go: () => boolean): boolean {
    const before = reserve;
    reserve = work;
    const over = go();
    reserve = before;
    return over;
  }

  /** Tries each move that starts with a task. */
  function move(
    way: Direction,
    task: number,
    piece: number,
    used: Used,
    then: AfterMove,
  ) {
    if (depth > DEEPEST) stepsLeft = 0;
    if (--stepsLeft < 0) return true;
    if (taken[task]) return false;
    const make = (last: number) => {
      const length = way.far[last] - way.near[task];
      const after = add(used, length);
      if (piece + length > rules.maxPiece + ROUNDING) return false;
      if (!fits(after, reserve + way.home[way.farPlace[last]])) return false;
      taken[task] = taken[last] = 1;
      depth++;
      const over = then(last, piece + length, after);
      depth--;
      taken[task] = taken[last] = 0;
      return over;
    };
    if (make(task)) return true;
    if (!way.closes(task)) return false;
    const { order, times } = way.trips;
    const latest =
      way.near[task] + Math.min(rules.maxPiece - piece, room(used)) + ROUNDING;
    let at = firstAtLeast(times, way.near[task] - ROUNDING);
    for (; at < order.length && times[at] <= latest; at++) {
      if (--stepsLeft < 0) return true;
      if (!taken[order[at]] && way.canLink(task, order[at]) && make(order[at]))
        return true;
    }
    return false;
  }

  /** Ends the piece here, or drives on. */
  function driveOn(way: Direction, then: AfterMove): AfterMove {
    const go: AfterMove = (task, piece, used) =>
      then(task, piece, used) ||
      (!way.closes(task) && move(way, task + way.step, piece, used, go));
    return go;
  }

  /** At the end of a piece: walks to the depot, or takes a break and drives another. */
  function finish(way: Direction, task: number, used: Used, then: AfterWalk): boolean {
    const place = way.farPlace[task];
    const atDepot = add(used, way.walk(place, depot));
    if (fits(atDepot, reserve) && then(atDepot)) return true;
    if (used.pieces >= rules.maxPieces) return false;
    const go = driveOn(
      way,
      (last, piece, after) => isLongEnough(piece) && finish(way, last, after, then),
    );
    const { order, times } = way.starts;
    const now = way.far[task];
    const latest = now + rules.maxDuration - used.duration + ROUNDING;
    let at = firstAtLeast(times, now + rules.minBreak - ROUNDING);
    for (; at < order.length && times[at] <= latest; at++) {
      if (--stepsLeft < 0) return true;
      const walk = way.walk(place, way.nearPlace[order[at]]);
      const rest = times[at] - now - walk;
      if (rest < rules.minBreak - ROUNDING || rest > rules.maxBreak + ROUNDING) continue;
      if (move(way, order[at], 0, add(used, walk, rest, 1), go)) return true;
    }
    return false;
  }

  const isLongEnough = (piece: number) => piece >= rules.minPiece - ROUNDING;

  /** With the first move made in one direction, completes the duty in both. */
  function complete(way: Direction, task: number): AfterMove {
    const other = way === forward ? backward : forward;
    return driveOn(way, (last, length, used) => {
      const close: AfterMove = (first, piece, both) =>
        isLongEnough(piece) &&
        withReserve(other.home[other.farPlace[first]], () =>
          finish(way, last, both, (half) =>
            withReserve(0, () =>
              finish(other, first, half, ({ pieces }) => pieces >= rules.minPieces),
            ),
          ),
        );
      return withReserve(way.home[way.farPlace[last]], () =>
        driveOn(other, close)(task, length, used),
      );
    });
  }

  return function search(dutyRules: DutyRules, task: number, mostSteps: number): Outcome {
    const way = entersTrip(instance, task) ? backward : forward;
    const other = way === forward ? backward : forward;
    rules = dutyRules;
    stepsLeft = mostSteps;
    reserve = other.home[way.nearPlace[task]];
    const rest = complete(way, task);
    if (!move(way, task, 0, { work: 0, duration: 0, pieces: 1 }, rest))
      return "impossible";
    return stepsLeft < 0 ? "unknown" : "found";
  };
}
