import type { Editor } from "./editor";
import type { Neighbours } from "./neighbours";
import { NONE, type Plan } from "./plan";
import type { Random } from "./random";
import type { Recreate } from "./recreate";
import { joinByReversal, reverseRoute, swapTails } from "./rewire";
import type { Ruin } from "./ruin";
import { moveString } from "./string-move";
import { fitVehicle, shakeVehicle } from "./vehicle-change";

// How often a trial adds each move to its ruin. Most such trials fail, so the rates are
// low. Tail swaps and new routes were tuned, and mattered little; the rest are estimates.
const TAIL_SWAP_RATE = 0.12;
const NEW_ROUTE_RATE = 0.02;
const REVERSAL_RATE = 0.03;
const ROUTE_SPLIT_RATE = 0.03;
const VEHICLE_SHAKE_RATE = 0.2;
const CREDIT_RATE = 0.1;
/** A reversal or a string move joins the seed to one of this many: 2-opt's usual list. */
const JOINING_REACH = 8;
/** The most unserved customers that a trial tries: about as many as it removes. */
const UNSERVED_TRIED = 10;

/**
 * Random changes around a seed customer. Each `try…` returns false if it gave up because
 * the price would rise by `threshold` or more. The caller keeps or undoes the trial.
 */
export class Moves {
  private readonly plan: Plan;
  private readonly mixedFleet: boolean;

  constructor(
    private readonly editor: Editor,
    private readonly neighbours: Neighbours,
    private readonly ruin: Ruin,
    private readonly recreate: Recreate,
    private readonly random: Random,
  ) {
    this.plan = editor.plan;
    this.mixedFleet = this.plan.instance.fleet.length > 1;
  }

  tryStringMove(seed: number, threshold: number): boolean {
    return moveString(this.editor, seed, this.pickNeighbour(seed), threshold);
  }

  tryRuin(seed: number, threshold: number): boolean {
    const { plan, random, ruin } = this;
    const onCredit = ruin.hasOptional && random.chance(CREDIT_RATE);
    if (random.chance(REVERSAL_RATE)) this.reverseNear(seed);
    ruin.removeAround(seed, ruin.hasOptional ? this.unservedToTry(onCredit) : 0);
    if (ruin.cutCount > 1 && random.chance(TAIL_SWAP_RATE)) this.swapTailsAtCuts();
    else if (ruin.cutCount > 0 && random.chance(ROUTE_SPLIT_RATE)) this.splitAtCut();
    if (this.mixedFleet && ruin.cutCount > 0 && random.chance(VEHICLE_SHAKE_RATE)) {
      shakeVehicle(this.editor, plan.touched[random.below(plan.touchedCount)], random);
    }

    if (onCredit) this.recreate.refillOnCredit(false);
    else {
      // A better vehicle may yet save a trial that looks lost.
      const limit =
        this.mixedFleet && random.chance(VEHICLE_SHAKE_RATE) ? Infinity : threshold;
      if (!this.recreate.refill(limit, random.chance(NEW_ROUTE_RATE))) return false;
    }
    if (this.mixedFleet) this.fitVehicles();
    return true;
  }

  /** On credit, mostly a few but at times a whole neighbourhood, for large groups. */
  private unservedToTry(onCredit: boolean): number {
    const { random } = this;
    if (!onCredit) return 1 + random.below(UNSERVED_TRIED);
    return Math.ceil((this.neighbours.width + 2) ** random.unit()) | 0;
  }

  private pickNeighbour(seed: number): number {
    const { nearby, width } = this.neighbours;
    if (width === 0) return seed;
    return nearby[seed * width + this.random.below(Math.min(width, JOINING_REACH))];
  }

  private reverseNear(seed: number): void {
    const { routeOf } = this.plan;
    const other = this.pickNeighbour(seed);
    if (other === seed || routeOf[seed] === NONE) return;
    if (this.plan.isBond(seed) || this.plan.isBond(other)) return;
    if (routeOf[other] === routeOf[seed]) joinByReversal(this.editor, seed, other);
  }

  private swapTailsAtCuts(): void {
    const { plan, random, ruin } = this;
    const a = ruin.cuts[0];
    let b = ruin.cuts[1 + random.below(ruin.cutCount - 1)];
    if (plan.stopCount[plan.routeOf[a]] === 0) return;
    if (plan.stopCount[plan.routeOf[b]] === 0) return;
    if (!plan.timed && random.chance(0.5)) b = reverseRoute(this.editor, b);
    swapTails(this.editor, a, b);
  }

  private splitAtCut(): void {
    const { plan } = this;
    const cut = this.ruin.cuts[0];
    const vehicle = this.random.below(plan.spare.length);
    if (cut >= plan.size || !plan.canOpen(vehicle)) return;
    swapTails(this.editor, cut, plan.size + this.editor.openRoute(vehicle));
  }

  private fitVehicles(): void {
    const { plan } = this;
    for (let at = 0; at < plan.touchedCount; at++) {
      fitVehicle(this.editor, plan.touched[at]);
    }
  }
}
