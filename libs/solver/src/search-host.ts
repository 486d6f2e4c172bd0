import { receiveMessageOnPort } from "node:worker_threads";
import {
  type Counts,
  type Host,
  type LedgerState,
  NO_COUNTS,
  type Path,
} from "@colgen/engine";
import { BoundWatch } from "./bound-watch";
import { type Found, type Guide, type Heuristic, SLICE, TRUST } from "./heuristic";
import { type Assignment, CORE_WANTED, type Trade } from "./messages";
import { Pace } from "./pace";
import { leaveIfDismissed, type Reporter } from "./thread-main";
import { trace } from "./trace";

const PROGRESS_MS = 50;
/** The share of this thread's time that its search counts on. */
const EXPECTED_SHARE = 0.7;
/** A second search ends this share of the limit early, which leaves the first time to polish its plan. */
const EARLY = 0.04;
/** It gives the thread back once it has tripled the work that led to the best plan, and done this much. */
const PATIENCE = 3e10;

export interface Searcher<Part> {
  create(seed: number): Heuristic<Part>;
  /**
   * On one thread, its work for each unit of the engine's. Undefined where a proof is likely:
   * it then tapers off, and on two threads gives its core to pricing once it has stalled.
   */
  readonly share: number | undefined;
  /** Whether it can use the LP's solution. It then has that share on two threads too, while the bound stalls. */
  readonly isGuided?: boolean;
}

/** Between a family's parts of plans and the paths of one formulation. */
export interface Translation<Part> {
  pathsOf(parts: readonly Part[]): Path[];
  partOf(path: Path): Part;
}

/** Connects the engine to the heuristic, on another thread or in turns on this one. */
export class SearchHost<Part> {
  private search: Heuristic<Part> | undefined;
  private best: Found<Part> | undefined;
  private parts: Part[] = [];
  private guide: Guide<Part> | undefined;
  private readonly watch = new BoundWatch();
  private readonly pace = new Pace();
  /** Where `searchWork` should stand, on two threads. */
  private granted = 0;
  private hasBaseline = false;
  private searchWork = 0;
  private workAtBest = 0;
  private earlierCounts = NO_COUNTS;
  private engineWork = 0;
  private reported = { at: 0, bound: -Infinity };

  constructor(
    private readonly assignment: Assignment<Part>,
    private readonly report: Reporter,
    private readonly searcher: Searcher<Part>,
  ) {
    const { start } = assignment;
    if (start?.cost !== undefined) this.best = { parts: start.parts, cost: start.cost };
  }

  private get searches(): boolean {
    return !this.assignment.settings.without?.includes("local-search");
  }

  /** A first plan, to start the master from; and the baseline, where one is wanted. */
  begin(): void {
    if (!this.searches) return;
    do this.searchOn();
    while (this.search?.takeBaseline && !this.hasBaseline);
  }

  /** Waits up to `most` milliseconds for the search thread's first plan, if there is such a thread. */
  awaitPlan(most: number): void {
    const idle = new Int32Array(new SharedArrayBuffer(4));
    const end = performance.now() + most;
    while (this.assignment.link && this.searches && performance.now() < end) {
      this.receive();
      if (this.best) return;
      Atomics.wait(idle, 0, 0, 1);
    }
  }

  /** The host of one run of the engine. `earlier` is what the runs before it counted. */
  connect(translation: Translation<Part>, earlier: Counts = NO_COUNTS): Host {
    const workBefore = this.engineWork;
    let handedOver: Found<Part> | undefined;
    const isGuided =
      this.searches && !this.assignment.settings.root && this.searcher.isGuided;
    this.earlierCounts = addCounts(this.earlierCounts, earlier);
    return {
      exchange: (state) => {
        this.noteWork(workBefore + state.work, state.bound);
        this.takeTurn(state);
        const { best } = this;
        if (best === handedOver && this.parts.length === 0) return undefined;
        handedOver = best;
        const solution = best && {
          paths: translation.pathsOf(best.parts),
          cost: best.cost,
        };
        return { solution, paths: translation.pathsOf(this.parts.splice(0)) };
      },
      onSolution: (paths, cost) => {
        const parts = paths.map((path) => translation.partOf(path));
        if (this.adopt({ parts, cost })) this.search?.offer(parts);
      },
      onGuide: isGuided
        ? (paths) =>
            this.passOn(
              paths.map(({ column, value }) => ({
                part: translation.partOf(column),
                value,
              })),
            )
        : undefined,
      onStep: process.env.COLGEN_TRACE ? trace : undefined,
    };
  }

  progress(
    { bound, counts }: Pick<LedgerState, "bound" | "counts">,
    urgent: boolean,
  ): void {
    const at = performance.now();
    if (!urgent && at < this.reported.at + PROGRESS_MS) return;
    this.reported = { at, bound };
    this.report({
      kind: "progress",
      bound,
      counts: addCounts(this.earlierCounts, counts),
    });
  }

  /** Ends the proof. The heuristic, if there is one, goes on until the solve ends it. */
  giveUp(reason: string): void {
    this.report({
      kind: "warning",
      message: `${reason}; the bound will rise no further`,
    });
    if (this.searches && !this.assignment.settings.root) this.searchForever();
    this.report({ kind: "gave-up", reason });
  }

  /** Gives the heuristic this thread too, until the solve ends it. */
  private searchForever(): never {
    if (this.assignment.link) Atomics.store(this.assignment.link.signals, CORE_WANTED, 0);
    for (;;) {
      this.receive();
      this.searchOn();
      this.endIfDue();
      this.parts = [];
    }
  }

  private passOn(guide: Guide<Part>): void {
    this.guide = guide;
    this.assignment.link?.port.postMessage({ guide } satisfies Trade<Part>);
  }

  private noteWork(work: number, bound: number): void {
    this.watch.observe(work, bound, this.best?.cost ?? Infinity);
    // Workers elsewhere would wait for as long as this thread searches.
    if (this.guide && this.watch.isStalled && this.assignment.pricing.length === 0) {
      const due = this.granted + (this.searcher.share ?? 0) * (work - this.engineWork);
      this.granted = Math.min(due, 3 * this.workAtBest + PATIENCE);
    }
    this.engineWork = work;
  }

  private takeTurn(state: LedgerState): void {
    const { link } = this.assignment;
    this.receive();
    this.progress(state, state.bound > this.reported.bound);
    while (this.searchWork < this.searchDue()) {
      leaveIfDismissed(this.assignment);
      this.searchOn();
      this.receive();
    }
    if (link) {
      const { pricingSeconds, masterSeconds } = state.counts;
      const wanted = this.searcher.share === undefined && pricingSeconds > masterSeconds;
      Atomics.store(link.signals, CORE_WANTED, Number(wanted));
    }
    this.endIfDue();
  }

  private get mostWork(): number | undefined {
    return this.assignment.family === "routing" ? this.assignment.mostWork : undefined;
  }

  private endIfDue(): void {
    leaveIfDismissed(this.assignment);
    if (this.searchWork + this.engineWork > (this.mostWork ?? Infinity))
      this.report({ kind: "gave-up", reason: "its share of the work is done" });
  }

  /** The work that this thread's heuristic should have done by now. */
  private searchDue(): number {
    const { settings, link } = this.assignment;
    if (!this.searches || settings.root) return 0;
    if (link) return this.granted;
    // The search gets its turns until it has tripled the work that found its best plan.
    const tapering = this.searchWork < 3 * this.workAtBest + 5e8 ? 1 : 0.2;
    return (this.searcher.share ?? tapering) * this.engineWork;
  }

  private searchOn(): void {
    const { settings, start, link, deadline } = this.assignment;
    if (!this.search) {
      this.search = this.searcher.create(settings.seed + (link ? 1 : 0));
      const from = this.best ?? start;
      if (from) this.search.offer(from.parts);
    }
    if (this.guide) this.search.follow?.(this.guide, link ? TRUST.second : TRUST.first);
    if (link)
      this.pace.advance(
        this.search,
        deadline - 1000 * EARLY * settings.timeLimit,
        EXPECTED_SHARE,
      );
    else {
      // By work and not by the clock, so that a run on one thread repeats.
      const left =
        (this.mostWork ?? settings.timeLimit * 1e9) - this.searchWork - this.engineWork;
      this.search.advance(SLICE, EXPECTED_SHARE * Math.max(0, left));
    }
    this.searchWork += SLICE;
    this.parts.push(...this.search.takeParts());
    const baseline = this.search.takeBaseline?.();
    if (baseline) this.report({ kind: "baseline", ...baseline });
    this.hasBaseline ||= baseline !== undefined;
    const best = this.search.best();
    if (best && this.adopt(best)) this.workAtBest = this.searchWork;
  }

  private adopt(solution: Found<Part>): boolean {
    if (solution.cost >= (this.best?.cost ?? Infinity)) return false;
    this.best = solution;
    this.report({ kind: "plan", solution });
    this.assignment.link?.port.postMessage({ best: solution } satisfies Trade<Part>);
    return true;
  }

  private receive(): void {
    const port = this.assignment.link?.port;
    for (let letter; port && (letter = receiveMessageOnPort(port));) {
      const { best, parts = [] } = letter.message as Trade<Part>;
      if (best && best.cost < (this.best?.cost ?? Infinity)) {
        this.best = best;
        // The search has reported it too, but a proof from here could overtake that report.
        this.report({ kind: "plan", solution: best });
      }
      for (const part of parts) this.parts.push(part);
    }
  }
}

function addCounts(earlier: Readonly<Counts>, counts: Readonly<Counts>): Counts {
  const sums = { ...counts };
  for (const key of Object.keys(sums) as (keyof Counts)[]) sums[key] += earlier[key];
  return sums;
}
