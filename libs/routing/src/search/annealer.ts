import type { Tour } from "../instance";
import { createEditor, type Editor } from "./editor";
import { Moves } from "./moves";
import { findNeighbours } from "./neighbours";
import { NONE, type Plan } from "./plan";
import type { Random } from "./random";
import { createRecreate, type Recreate } from "./recreate";
import { createRuin, type Ruin } from "./ruin";
import { loadTours, Snapshot, stopsOf, totalCost } from "./snapshot";
import { Weights } from "./weights";
import { WORK_PER_ITERATION, WORK_PER_MATRIX_ENTRY } from "./work";

/** How often a plan that breaks rules is ruined in a route that does. Tuned. */
const FAULT_FOCUS = 0.5;
/** String moves for each iteration, on an asymmetric matrix: a minor share of its time. */
const STRING_MOVES = 8;
/** A smaller relative gain is rounding noise. */
export const IMPROVEMENT = 1e-12;

/** Ruin and recreate on one plan, under the annealing rule. */
export class Annealer {
  readonly weights: Weights;
  /** The best feasible plan since the last `load`. */
  readonly record: Snapshot;
  /** The cost of the plan when it was last feasible. */
  cost = Infinity;
  private readonly editor: Editor;
  private readonly ruin: Ruin;
  private readonly recreate: Recreate;
  private readonly moves: Moves;
  private readonly stringMoves: number;

  constructor(
    readonly plan: Plan,
    private readonly random: Random,
  ) {
    const neighbours = findNeighbours(plan.instance);
    this.editor = createEditor(plan);
    this.weights = new Weights(plan);
    this.record = new Snapshot(plan);
    this.ruin = createRuin(this.editor, neighbours, random);
    this.recreate = createRecreate(this.editor, neighbours, this.ruin, random);
    this.stringMoves = plan.instance.symmetric ? 0 : STRING_MOVES;
    this.moves = new Moves(this.editor, neighbours, this.ruin, this.recreate, random);
    plan.work += WORK_PER_MATRIX_ENTRY * plan.size ** 2;
  }

  /** Starts from these tours as they are. They must hold every required customer. */
  load(tours: readonly Tour[]): void {
    this.record.cost = Infinity;
    this.resume(tours);
  }

  /** The same, but the record stands. */
  resume(tours: readonly Tour[]): void {
    loadTours(this.editor, tours);
    this.review(true);
  }

  /** Starts from these tours, and inserts whoever they lack at the present weights. */
  complete(tours: readonly Tour[]): void {
    this.record.cost = Infinity;
    loadTours(this.editor, tours);
    this.fill();
  }

  /** The same, but it sheds stops that break rules and breaks none that it can avoid. */
  repair(tours: readonly Tour[]): void {
    const { plan } = this;
    loadTours(this.editor, tours);
    this.weights.makeStrict();
    for (const route of plan.routes.slice(0, plan.routeCount)) {
      if (plan.isFeasible(route)) continue;
      const stops = stopsOf(plan.next, plan.size + route);
      for (const stop of stops) this.editor.remove(stop);
      for (const stop of stops) {
        this.editor.insert(stop, plan.previous[plan.size + route]);
        if (!plan.isFeasible(route)) this.editor.remove(stop);
      }
      for (const stop of stops) {
        const mate = plan.instance.partner?.[stop] ?? NONE;
        const isAlone = mate !== NONE && plan.routeOf[mate] === NONE;
        if (isAlone && plan.routeOf[stop] !== NONE) this.editor.remove(stop);
      }
      this.editor.settle(route);
    }
    // Optional customers taken on credit could spoil a plan that is whole as it stands.
    this.record.cost = Infinity;
    this.review(true);
    this.fill();
    if (tours.length > 0 && this.record.cost < this.cost)
      this.resume(this.record.tours());
  }

  /** Runs iterations at one temperature, each around one of the `seeds`. */
  iterate(count: number, temperature: number, seeds: Int32Array): void {
    const { plan, random } = this;
    for (let done = 0; done < count; done++) {
      // Drawn first, so that a hopeless trial can be abandoned half way.
      const threshold = -temperature * Math.log(1 - random.unit());
      this.conclude(
        this.moves.tryRuin(this.pickSeed(seeds), threshold) && plan.change < threshold,
      );
      for (let move = 0; move < this.stringMoves; move++) {
        if (this.moves.tryStringMove(this.pickSeed(seeds), threshold)) {
          this.conclude(plan.change < threshold);
        }
      }
      this.weights.observe();
    }
    plan.work += WORK_PER_ITERATION * count;
  }

  private conclude(accepted: boolean): void {
    const { editor } = this;
    if (accepted && editor.differs()) {
      editor.keep();
      this.review();
    } else editor.undo();
  }

  private pickSeed(seeds: Int32Array): number {
    const { plan, random, weights } = this;
    if (weights.feasible || !random.chance(FAULT_FOCUS)) {
      return seeds[random.below(seeds.length)];
    }
    const route = weights.faulty[random.below(weights.faultyCount)];
    let seed = plan.next[plan.size + route];
    for (let skip = random.below(plan.stopCount[route]); skip > 0; skip--) {
      seed = plan.next[seed];
    }
    return seed;
  }

  private fill(): void {
    this.ruin.listAllUnserved();
    this.recreate.refillOnCredit(true);
    this.editor.keep();
    this.review(true);
  }

  private review(anyLeftOut = this.ruin.hasOptional): void {
    const { weights, record } = this;
    weights.inspect();
    if (!weights.feasible) return;
    this.cost = totalCost(this.plan, anyLeftOut);
    if (this.cost < record.cost * (1 - IMPROVEMENT)) record.take(this.cost);
  }
}
