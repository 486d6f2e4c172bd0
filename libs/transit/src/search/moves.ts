import type { Random } from "@colgen/model";
import { type Duty, pieceAt } from "./duty";
import type { Roster } from "./roster";
import { INTO, OUT_OF, SEGMENT } from "./timetable";

// Shares of the trials, found by trial. The rest trade pieces.
const RELINK = 0.42;
const RELIEVE = 0.18;
const SPLIT = 0.04;
const TAKE = 0.12;
/** Minutes from a piece within which to look for another to take. */
const TAKE_WITHIN = 180;
// Of the second cuts, those at the duties' ends, and at the pieces' edges. Of the latter,
// some move one duty's part only. The rest are at a change of trip.
const TO_ENDS = 0.3;
const TO_EDGES = 0.45;
const ONE_SIDED = 0.3;
/** In trading pieces: minutes over which the other cut is spread, and how often it is a break. */
const SPREAD = 120;
const AT_BREAK = 0.6;
/** Of the hand-over moves: those that go on to a second cut, and those of a few tasks. */
const OPEN_HAND_OVER = 0.3;
const SHORT_HAND_OVER = { share: 0.6, tasks: 3 };
/** The other splits only decide a junction anew. */
const HIRING = 0.7;

/**
 * Proposes exchanges between two duties. A cut is a position between tasks. Each kind of
 * move finds a promising cut in both duties, and `completeExchange` a second pair.
 */
export class Moves {
  private allowance = 0;

  constructor(
    private readonly roster: Roster,
    private readonly random: Random,
  ) {}

  /** Tries one move on a duty, which may raise the price by less than `allowance`. */
  attempt(duty: Duty, allowance: number): void {
    this.allowance = allowance;
    const relinks = this.roster.keepsLinks ? 0 : RELINK;
    const draw = this.random() * (1 - RELINK + relinks);
    if (draw < SPLIT) this.split(duty);
    else if (draw < SPLIT + RELIEVE) this.relieve(duty);
    else if (draw < SPLIT + RELIEVE + relinks) this.relink(duty);
    else if (draw < SPLIT + RELIEVE + relinks + TAKE) this.takePiece(duty);
    else this.tradePieces(duty);
  }

  private below(count: number): number {
    return (this.random() * count) | 0;
  }

  /** Gives part of a duty to a new driver, or decides anew whether a cut is a break. */
  private split(duty: Duty): void {
    const { roster, allowance } = this;
    const cut = this.anyCut(duty);
    const other = this.random() < HIRING ? this.anyCut(duty) : cut;
    const from = Math.min(cut, other);
    roster.exchange(duty, from, Math.max(cut, other), roster.spare, 0, 0, allowance);
  }

  /** Moves the point at which one driver hands a bus to another. */
  private relieve(a: Duty): void {
    const { roster, allowance } = this;
    const { kind } = roster.timetable;
    const piece = this.below(a.pieceCount);
    const atEnd = this.random() < 0.5;
    const task = atEnd ? a.last[piece] : a.first[piece];
    if (kind[task] === (atEnd ? OUT_OF : INTO)) return this.relinkTask(a, task);
    const neighbour = atEnd ? task + 1 : task - 1;
    const b = roster.dutyOf[neighbour];
    if (a === b) return;
    const cutA = a.offset[atEnd ? piece + 1 : piece];
    const cutB = roster.position[neighbour] + (atEnd ? 0 : 1);
    if (this.random() < OPEN_HAND_OVER) return this.completeExchange(a, cutA, b, cutB);
    const size = a.offset[piece + 1] - a.offset[piece];
    const most = this.random() < SHORT_HAND_OVER.share ? SHORT_HAND_OVER.tasks : size + 2;
    const count = Math.min(size, 1 + this.below(most));
    const from = atEnd ? cutA - count : cutA;
    roster.exchange(a, from, from + count, b, cutB, cutB, allowance);
  }

  private relink(duty: Duty): void {
    const { kind } = this.roster.timetable;
    const { tasks } = duty;
    const step = this.random() < 0.5 ? 1 : -1;
    let at = this.below(tasks.length);
    while (at >= 0 && at < tasks.length && kind[tasks[at]] === SEGMENT) at += step;
    if (at >= 0 && at < tasks.length) this.relinkTask(duty, tasks[at]);
  }

  /** Links the end of a trip to the start of another that some other driver has. */
  private relinkTask(a: Duty, task: number): void {
    const { timetable, dutyOf, position } = this.roster;
    const neighbours = timetable.neighbours[task];
    if (neighbours.length === 0) return;
    const neighbour = neighbours[this.below(neighbours.length * this.random())];
    const b = dutyOf[neighbour];
    const after = timetable.kind[task] === OUT_OF ? 1 : 0;
    if (a !== b)
      this.completeExchange(
        a,
        position[task] + after,
        b,
        position[neighbour] + 1 - after,
      );
  }

  /** Starts or ends the day with one more piece: all or one end of another driver's. */
  private takePiece(a: Duty): void {
    const { roster, allowance } = this;
    const { duties, timetable } = roster;
    const b = duties[this.below(duties.length)];
    const atEnd = this.random() < 0.5;
    const cutA = atEnd ? a.tasks.length : 0;
    const gap = TAKE_WITHIN * this.random();
    const time = atEnd
      ? timetable.end[a.tasks[cutA - 1]] + gap
      : timetable.start[a.tasks[0]] - gap;
    const cutB = this.cutAt(b, time);
    if (a === b || cutB === (atEnd ? b.tasks.length : 0)) return;
    const piece = pieceAt(b, atEnd ? cutB : cutB - 1);
    let from = b.offset[piece];
    let to = b.offset[piece + 1];
    const end = this.below(3);
    if (end === 0) from = atEnd ? cutB : from + this.below(to - from);
    if (end === 1) to = atEnd ? to - this.below(to - from) : cutB;
    roster.exchange(a, cutA, cutA, b, from, to, allowance);
  }

  /** Cuts at a break or an end, and another duty at about that time. */
  private tradePieces(a: Duty): void {
    const { duties, timetable } = this.roster;
    const piece = this.below(a.pieceCount);
    const atEnd = this.random() < 0.5;
    const time = timetable.moment[atEnd ? a.last[piece] : a.first[piece]];
    const b = duties[this.below(duties.length)];
    if (a === b) return;
    let cutB = this.cutAt(b, time + SPREAD * (this.random() - 0.5));
    if (cutB < b.tasks.length && this.random() < AT_BREAK) {
      const held = pieceAt(b, cutB);
      const before = b.offset[held];
      const after = b.offset[held + 1];
      cutB = this.random() * (after - before) < cutB - before ? after : before;
    }
    this.completeExchange(a, a.offset[atEnd ? piece + 1 : piece], b, cutB);
  }

  /** Swaps what follows the cuts, or what precedes them, up to a second pair of cuts. */
  private completeExchange(a: Duty, cutA: number, b: Duty, cutB: number): void {
    const { roster, allowance } = this;
    const draw = this.random();
    if (draw < TO_ENDS)
      return roster.exchange(a, cutA, a.tasks.length, b, cutB, b.tasks.length, allowance);
    const forward = this.random() < 0.5;
    let otherA = this.pieceEdge(a, cutA, forward);
    let otherB = this.pieceEdge(b, cutB, forward);
    if (draw < TO_ENDS + TO_EDGES) {
      const side = this.random();
      if (side < ONE_SIDED / 2) otherA = cutA;
      else if (side < ONE_SIDED) otherB = cutB;
    } else {
      const step = forward ? 1 : -1;
      otherA = cutA + step * this.below(Math.abs(otherA - cutA) + 1);
      if (roster.keepsLinks) otherB = cutB;
      else {
        otherA = this.changeOfTrip(a, otherA, step);
        const time =
          roster.timetable.moment[a.tasks[Math.min(otherA, a.tasks.length - 1)]];
        otherB = this.changeOfTrip(b, this.cutAt(b, time), this.random() < 0.5 ? -1 : 1);
        otherB = forward ? Math.max(otherB, cutB) : Math.min(otherB, cutB);
      }
    }
    if (otherA === cutA && otherB === cutB) return;
    if (forward) roster.exchange(a, cutA, otherA, b, cutB, otherB, allowance);
    else roster.exchange(a, otherA, cutA, b, otherB, cutB, allowance);
  }

  private anyCut(duty: Duty): number {
    if (this.random() < 0.5) return duty.offset[this.below(duty.pieceCount + 1)];
    return this.below(duty.tasks.length + 1);
  }

  /** The next break or end from a cut, not counting the cut itself. */
  private pieceEdge(duty: Duty, cut: number, forward: boolean): number {
    if (cut === (forward ? duty.tasks.length : 0)) return cut;
    return duty.offset[forward ? pieceAt(duty, cut) + 1 : pieceAt(duty, cut - 1)];
  }

  /** The nearest cut in one direction that is just before a trip, or else an end. */
  private changeOfTrip({ tasks }: Duty, from: number, step: number): number {
    const { kind } = this.roster.timetable;
    let cut = from;
    while (cut > 0 && cut < tasks.length && kind[tasks[cut]] !== INTO) cut += step;
    return cut;
  }

  private cutAt({ tasks }: Duty, time: number): number {
    const { moment } = this.roster.timetable;
    let low = 0;
    for (let high = tasks.length; low < high;) {
      const middle = (low + high) >> 1;
      if (moment[tasks[middle]] < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
