import type { Random } from "@colgen/model";
import type { Schedule, Shift } from "../instance";
import { Appraiser } from "./appraiser";
import { createDuty, type Duty, extend, type Outline, piecesOf, setPieces } from "./duty";
import { Fleet } from "./fleet";
import { canLink } from "./links";
import { INTO, OUT_OF, type Timetable } from "./timetable";
import { WORK } from "./work";

/** Where both are possible, how often a new junction is a break and not more driving. */
const BREAK_AT_DEPOT = 0.5;
const BREAK_ON_BOARD = 0.1;

/**
 * The working plan: every task is in one duty. The duties alone decide what the buses do.
 * A task out of a trip that is followed within its piece by one into a trip makes a link,
 * and otherwise they are a pull-in and a pull-out.
 */
export class Roster {
  /** Those with tasks. */
  duties: Duty[] = [];
  /** An empty duty, which joins the others when it is given tasks. */
  spare: Duty;
  /** By task: its duty, and where it is in it. */
  readonly dutyOf: Duty[];
  readonly position: Int32Array;
  readonly fleet: Fleet;
  readonly appraiser: Appraiser;
  /** Whether the buses' blocks must stay as they are. */
  keepsLinks = false;
  /** The price of a unit of the fleet's excess. */
  fleetWeight = 0;
  /** All that has been done to it, in rough nanoseconds. */
  work = 0;
  private readonly drafts = [createDuty(), createDuty()];
  private readonly shortestBreak: number;

  constructor(
    readonly timetable: Timetable,
    private readonly random: Random,
  ) {
    const { taskCount, dutyTypes } = timetable.instance;
    this.spare = createDuty();
    this.dutyOf = Array.from({ length: taskCount }, () => this.spare);
    this.position = new Int32Array(taskCount);
    this.fleet = new Fleet(timetable);
    this.appraiser = new Appraiser(timetable);
    this.shortestBreak = Math.min(
      ...dutyTypes.map(({ maxPieces, minBreak }) =>
        maxPieces > 1 ? minBreak : Infinity,
      ),
    );
  }

  load(shifts: readonly Pick<Shift, "pieces">[]): void {
    this.duties = shifts.map(({ pieces }) => {
      const duty = createDuty();
      setPieces(duty, pieces);
      this.claimTasks(duty);
      return duty;
    });
    this.work += WORK.copy * this.position.length;
    this.fleet.recount(this.duties);
  }

  reprice(): void {
    this.work += WORK.pricing * this.duties.length;
    for (const duty of this.duties) this.appraiser.price(duty);
  }

  /** The true cost, which is infinite while a rule is broken. */
  cost(): number {
    this.work += WORK.pricing * this.duties.length;
    return this.duties.reduce(
      (sum, duty) => sum + this.appraiser.classify(duty).cost,
      this.timetable.instance.busCost * this.fleet.buses,
    );
  }

  schedule(): Schedule {
    this.work += WORK.copy * this.position.length;
    const shifts = this.duties.map((duty) => ({
      type: this.appraiser.classify(duty).type,
      pieces: piecesOf(duty),
    }));
    return { shifts, cost: this.cost() };
  }

  /**
   * Swaps a range of one duty's tasks with a range of another's, if the price rises by
   * less than `allowance`. Either range may be empty.
   */
  exchange(
    a: Duty,
    fromA: number,
    toA: number,
    b: Duty,
    fromB: number,
    toB: number,
    allowance: number,
  ): void {
    const { fleet, drafts } = this;
    if (this.keepsLinks && (this.cutsLink(a, fromA, toA) || this.cutsLink(b, fromB, toB)))
      return;
    const newA = drafts[0];
    const newB = drafts[1];
    const hope = this.fleetWeight * fleet.excess;
    let room = allowance + a.price + b.price;
    room -= this.draft(newA, a, fromA, toA, b, fromB, toB);
    if (room + hope <= 0) return;
    room -= this.draft(newB, b, fromB, toB, a, fromA, toA);
    if (room + hope <= 0) return;

    this.work += WORK.fleet;
    fleet.note(a, -1);
    fleet.note(b, -1);
    fleet.note(newA, 1);
    fleet.note(newB, 1);
    const accepted = this.fleetWeight * fleet.rise() < room;
    fleet.settle(accepted);
    if (!accepted) return;
    this.work += WORK.change;
    const tasksA = splice(a.tasks, fromA, toA, b.tasks, fromB, toB);
    this.adopt(b, newB, splice(b.tasks, fromB, toB, a.tasks, fromA, toA));
    this.adopt(a, newA, tasksA);
  }

  private cutsLink(duty: Duty, from: number, to: number): boolean {
    return this.isInLink(duty, from) || this.isInLink(duty, to);
  }

  private isInLink({ tasks, offset, pieceCount }: Duty, cut: number): boolean {
    if (cut === 0 || this.timetable.kind[tasks[cut - 1]] !== OUT_OF) return false;
    for (let piece = 1; piece <= pieceCount; piece++)
      if (offset[piece] === cut) return false;
    return true;
  }

  /** Outlines a duty with a range of its tasks replaced, and returns its price. */
  private draft(
    outline: Outline,
    own: Duty,
    from: number,
    to: number,
    other: Duty,
    otherFrom: number,
    otherTo: number,
  ): number {
    this.work += WORK.pricing;
    outline.pieceCount = 0;
    this.append(outline, own, 0, from);
    this.append(outline, other, otherFrom, otherTo);
    this.append(outline, own, to, own.tasks.length);
    this.appraiser.price(outline);
    return outline.price;
  }

  private append(outline: Outline, source: Duty, from: number, to: number): void {
    if (from === to) return;
    const { pieceCount, last } = outline;
    const continues =
      pieceCount > 0 && this.drivesOn(last[pieceCount - 1], source.tasks[from]);
    extend(outline, source, from, to, continues);
  }

  /** Decides whether two tasks that have come together are in one piece. */
  private drivesOn(task: number, next: number): boolean {
    const { kind, start, end, instance } = this.timetable;
    if (kind[task] !== OUT_OF)
      return (
        next === task + 1 && (this.shortestBreak > 0 || this.random() > BREAK_ON_BOARD)
      );
    if (kind[next] !== INTO || this.keepsLinks || !canLink(instance, task, next))
      return false;
    return start[next] - end[task] < this.shortestBreak || this.random() > BREAK_AT_DEPOT;
  }

  private adopt(duty: Duty, outline: Outline, tasks: number[]): void {
    const { duties } = this;
    duty.tasks = tasks;
    duty.pieceCount = outline.pieceCount;
    duty.price = outline.price;
    duty.violation = outline.violation;
    for (let piece = 0; piece < outline.pieceCount; piece++) {
      duty.first[piece] = outline.first[piece];
      duty.last[piece] = outline.last[piece];
      duty.offset[piece + 1] = outline.offset[piece + 1];
    }
    this.claimTasks(duty);
    if (duty !== this.spare) {
      if (tasks.length === 0) duties.splice(duties.indexOf(duty), 1);
    } else if (tasks.length > 0) {
      duties.push(duty);
      this.spare = createDuty();
    }
  }

  private claimTasks(duty: Duty): void {
    const { tasks } = duty;
    for (let at = 0; at < tasks.length; at++) {
      this.dutyOf[tasks[at]] = duty;
      this.position[tasks[at]] = at;
    }
  }
}

function splice(
  own: readonly number[],
  from: number,
  to: number,
  other: readonly number[],
  otherFrom: number,
  otherTo: number,
): number[] {
  const tasks = own.slice(0, from);
  for (let at = otherFrom; at < otherTo; at++) tasks.push(other[at]);
  for (let at = to; at < own.length; at++) tasks.push(own[at]);
  return tasks;
}
