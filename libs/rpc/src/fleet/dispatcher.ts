import type { Pricer, PricingRequest, PricingResult } from "@colgen/labeling";
import { ColgenError } from "@colgen/model";
import { Patience } from "./patience";

export interface Task {
  readonly request: PricingRequest;
  readonly resolve: (result: PricingResult) => void;
  readonly reject: (reason: unknown) => void;
}

interface Try {
  readonly task: Task;
  readonly recall: AbortController;
  /** Whether another worker was already at it. */
  readonly isSecond: boolean;
  /** Checks that have passed while it was first in its worker's line. */
  checks: number;
}

interface Seat {
  readonly worker: Pricer;
  /** The first is being priced, and the rest wait there. */
  line: Try[];
  readonly networks: WeakSet<PricingRequest["network"]>;
  strikes: number;
  restsUntil: number;
}

/** A second task in line keeps a worker busy while its answer travels and the master solves an LP. */
const LINE = 2;
/** Checks are counted, and not time, so that an LP on this thread is not held against a worker. */
const CHECK_MS = 25;
/** A worker that was overtaken rests, twice as long each time in a row. */
const REST_MS = { first: 500, most: 30_000 };

/**
 * Deals tasks to workers. A task is priced whole by each worker that gets it, and the first
 * answer counts, so nothing that is lost or late can leave a gap in a proof.
 */
export class Dispatcher {
  /** Those that no worker has. */
  readonly waiting: Task[] = [];
  private seats: Seat[] = [];
  private readonly patience = new Patience();
  private readonly timer = setInterval(() => this.check(), CHECK_MS).unref();

  constructor(private readonly onFailure: (worker: Pricer, error: unknown) => void) {}

  /** The workers that are given tasks. */
  get width(): number {
    return this.fitSeats().length;
  }

  join(worker: Pricer): void {
    this.seats.push({
      worker,
      line: [],
      networks: new WeakSet(),
      strikes: 0,
      restsUntil: 0,
    });
    this.deal();
  }

  leave(worker: Pricer): void {
    const lost = this.seats.find((seat) => seat.worker === worker)?.line.splice(0) ?? [];
    this.seats = this.seats.filter((seat) => seat.worker !== worker);
    const orphans = lost
      .map(({ task }) => task)
      .filter((task) => this.seatsOf(task).length === 0);
    this.waiting.unshift(...orphans);
    this.deal();
  }

  add(task: Task): void {
    this.waiting.push(task);
    this.deal();
  }

  /** Stops the work on a task, wherever it is. */
  withdraw(task: Task): void {
    const at = this.waiting.indexOf(task);
    if (at >= 0) this.waiting.splice(at, 1);
    for (const seat of this.seatsOf(task)) this.recall(seat, task);
    // Tasks are withdrawn in batches, and those still to go must not be dealt.
    queueMicrotask(() => this.deal());
  }

  /** Returns the tasks that are left unanswered. */
  close(): Task[] {
    clearInterval(this.timer);
    const started = this.seats.splice(0).flatMap(({ line }) => line.splice(0));
    return [...started.map(({ task }) => task), ...this.waiting.splice(0)];
  }

  private fitSeats(): Seat[] {
    const now = performance.now();
    const fit = this.seats.filter(({ restsUntil }) => restsUntil <= now);
    return fit.length > 0 ? fit : this.seats;
  }

  private seatsOf(task: Task): Seat[] {
    return this.seats.filter(({ line }) => line.some((one) => one.task === task));
  }

  private deal(): void {
    const seats = this.fitSeats();
    const longest = this.seats.length === 1 ? Infinity : LINE;
    while (this.waiting.length > 0) {
      const { network } = this.waiting[0].request;
      // Of the shortest lines, one that need not be sent the network.
      const rank = ({ line, networks }: Seat) =>
        2 * line.length + Number(!networks.has(network));
      const seat = seats
        .filter(({ line }) => line.length < longest)
        .sort((a, b) => rank(a) - rank(b))[0];
      if (!seat) return;
      this.start(seat, this.waiting.shift() as Task, false);
    }
    for (const idle of seats.filter(({ line }) => line.length === 0)) {
      const busy = this.seats.find(({ line }) => line.length > 1);
      const task = busy?.line.at(-1)?.task;
      if (!busy || !task) return;
      this.recall(busy, task);
      this.start(idle, task, false);
    }
  }

  /** Gives a task to an idle worker as well, once all its tries are overdue. */
  private check(): void {
    this.deal();
    const firsts = this.seats.flatMap(({ line }) => line.slice(0, 1));
    for (const first of firsts) first.checks++;
    for (const task of new Set(firsts.map(({ task }) => task))) {
      const tries = firsts.filter((one) => one.task === task);
      // Each further try waits twice as long, or one heavy round would soon be on every worker.
      const allowance = this.patience.allowance(task.request) * 2 ** (tries.length - 1);
      if (tries.some(({ checks }) => checks * CHECK_MS <= allowance)) continue;
      const idle = this.fitSeats().find((seat) => seat.line.length === 0);
      if (idle) this.start(idle, task, true);
    }
  }

  private start(seat: Seat, task: Task, isSecond: boolean): void {
    const attempt = { task, isSecond, recall: new AbortController(), checks: 0 };
    seat.line.push(attempt);
    seat.networks.add(task.request.network);
    seat.worker.price(task.request, attempt.recall.signal).then(
      (result) => seat.line.includes(attempt) && this.finish(seat, attempt, result),
      (error: unknown) => seat.line.includes(attempt) && this.fail(seat, attempt, error),
    );
  }

  /** A worker that is only full keeps its connection and its networks, while others can stand in. */
  private fail(seat: Seat, { task }: Try, error: unknown): void {
    const isFull = error instanceof ColgenError && error.code === "too-large";
    const now = performance.now();
    const hasStandIn = this.seats.some(
      (other) => other !== seat && other.restsUntil <= now,
    );
    if (!isFull || !hasStandIn) return this.onFailure(seat.worker, error);
    this.recall(seat, task);
    this.rest(seat);
    if (this.seatsOf(task).length === 0) this.waiting.unshift(task);
    this.deal();
  }

  private rest(seat: Seat): void {
    seat.restsUntil =
      performance.now() + Math.min(REST_MS.most, REST_MS.first * 2 ** seat.strikes++);
  }

  private finish(seat: Seat, { task, isSecond }: Try, result: PricingResult): void {
    seat.line = seat.line.filter((one) => one.task !== task);
    seat.strikes = 0;
    this.patience.noteAnswer(task.request, result);
    for (const rival of this.seatsOf(task)) {
      this.recall(rival, task);
      this.patience.noteRace(isSecond);
      if (isSecond) this.rest(rival);
    }
    this.deal();
    task.resolve(result);
  }

  private recall(seat: Seat, task: Task): void {
    const attempt = seat.line.find((one) => one.task === task);
    seat.line = seat.line.filter((one) => one !== attempt);
    attempt?.recall.abort();
  }
}
