import { SLACK } from "../instance";
import type { Outline } from "./duty";
import type { Timetable } from "./timetable";

// Faults that are not measured in time, as minutes of violation. Found by trial.
/** For any violation at all, or slight ones would outlast every reasonable weight. */
const FEE = 2;
const WRONG_PIECE = 10;
const NO_WAY = 100;
/** For each minute that a piece is too short: little, since new pieces start short. */
const SHORTFALL = 0.2;

/** Measures duties against the rules. Prices are in minutes of work. */
export class Appraiser {
  /** By duty type: its fixed cost as the search sees it. */
  fixedPrices: readonly number[] = [];
  /** By task: the price of a minute of violation. A duty has the mean over its pieces' ends. */
  readonly weights: Float64Array;
  // Of the duty last measured.
  private readonly lengths: Float64Array;
  private readonly breaks: Float64Array;
  private pieceCount = 0;
  private shortest = 0;
  private work = 0;
  private duration = 0;
  private missingWays = 0;

  constructor(private readonly timetable: Timetable) {
    this.weights = new Float64Array(timetable.instance.taskCount);
    this.lengths = new Float64Array(timetable.instance.taskCount);
    this.breaks = new Float64Array(timetable.instance.taskCount);
  }

  /** Sets the price and violation, by the type that is cheapest under its weight. */
  price(outline: Outline): void {
    outline.price = outline.violation = 0;
    if (outline.pieceCount === 0) return;
    this.measure(outline);
    const { fixedPrices, work, weights } = this;
    const { first, last, pieceCount } = outline;
    let weight = 0;
    for (let piece = 0; piece < pieceCount; piece++)
      weight += weights[first[piece]] + weights[last[piece]];
    weight /= 2 * pieceCount;
    outline.price = Infinity;
    for (let type = 0; type < fixedPrices.length; type++) {
      const violation = this.violation(type);
      const price = fixedPrices[type] + work + weight * violation;
      if (price >= outline.price) continue;
      outline.price = price;
      outline.violation = violation;
    }
  }

  /** The cheapest type whose rules a duty keeps, and its true cost. */
  classify(outline: Outline): { type: number; cost: number } {
    const { dutyTypes, costPerMinute } = this.timetable.instance;
    this.measure(outline);
    let best = { type: -1, cost: Infinity };
    dutyTypes.forEach(({ fixedCost }, type) => {
      const cost = fixedCost + costPerMinute * this.work;
      if (cost < best.cost && this.violation(type) === 0) best = { type, cost };
    });
    return best;
  }

  private measure({ first, last, pieceCount }: Outline): void {
    const { start, end, instance } = this.timetable;
    const { walk, placeCount, depot, fromPlace, toPlace, fromTime, toTime } = instance;
    let place = depot;
    let walking = 0;
    let driving = 0;
    let resting = 0;
    let shortest = Infinity;
    let missingWays = 0;
    for (let piece = 0; piece <= pieceCount; piece++) {
      const next = piece < pieceCount ? fromPlace[first[piece]] : depot;
      let minutes = walk[place * placeCount + next];
      if (minutes === Infinity) {
        minutes = 0;
        missingWays++;
      }
      walking += minutes;
      if (piece === pieceCount) break;
      const head = first[piece];
      const tail = last[piece];
      if (fromTime[head] === -Infinity) missingWays++;
      if (toTime[tail] === Infinity) missingWays++;
      if (piece > 0)
        resting += this.breaks[piece] = start[head] - end[last[piece - 1]] - minutes;
      const length = (this.lengths[piece] = end[tail] - start[head]);
      driving += length;
      if (length < shortest) shortest = length;
      place = toPlace[tail];
    }
    this.pieceCount = pieceCount;
    this.shortest = shortest;
    this.work = driving + walking;
    this.duration = driving + walking + resting;
    this.missingWays = missingWays;
  }

  private violation(type: number): number {
    const rules = this.timetable.instance.dutyTypes[type];
    const { pieceCount, lengths, breaks } = this;
    let sum = this.missingWays * NO_WAY;
    if (pieceCount < rules.minPieces)
      sum += (WRONG_PIECE + SHORTFALL * rules.minPiece) * (rules.minPieces - pieceCount);
    if (pieceCount > rules.maxPieces)
      sum += (WRONG_PIECE + this.shortest) * (pieceCount - rules.maxPieces);
    sum += outside(this.work, -Infinity, rules.maxWork);
    sum += outside(this.duration, -Infinity, rules.maxDuration);
    for (let piece = 0; piece < pieceCount; piece++) {
      sum += outside(lengths[piece], -Infinity, rules.maxPiece);
      sum += SHORTFALL * outside(lengths[piece], rules.minPiece, Infinity);
      if (piece > 0) sum += outside(breaks[piece], rules.minBreak, rules.maxBreak);
    }
    return sum > SLACK ? sum + FEE : 0;
  }
}

function outside(value: number, least: number, most: number): number {
  return value > most ? value - most : value < least ? least - value : 0;
}
