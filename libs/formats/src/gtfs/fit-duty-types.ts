import type { DutyType, TransitProblem, Trip } from "@colgen/model";
import { STRAIGHT, usualDutyTypes } from "./usual-rules";
import { count } from "./wording";

/** Limits are raised to a multiple of this many minutes. */
const LIMIT_STEP = 30;

type Network = Pick<TransitProblem, "places" | "depot" | "trips"> & {
  drive: number[][];
  walk: number[][];
};

/** Where a bus is at `time`, as minutes for a driver to get there from the depot or back. */
interface Handover {
  time: number;
  walk: number;
}

/**
 * The usual duty types, widened until each trip can be run alone: by a bus of its own,
 * with duties of one piece. Those duties together are a plan, so one always exists.
 */
export function fitDutyTypes(network: Network): {
  dutyTypes: DutyType[];
  assumptions: string[];
} {
  const rounds = network.trips.map(roundsIn(network));
  const lengths = rounds.map((round) => round[round.length - 1].time - round[0].time);
  const minPiece = Math.min(STRAIGHT.minPiece, ...lengths);
  const dutyTypes = usualDutyTypes(minPiece);
  const assumptions: string[] = [];
  if (minPiece < STRAIGHT.minPiece) {
    assumptions.push(
      `Adapted: the shortest piece is ${count(minPiece, "minute")}, not ` +
        `${STRAIGHT.minPiece}, as some trip takes no longer from depot to depot.`,
    );
  }

  const needs = rounds.map((round) => longestDuty(round, minPiece)).filter(Boolean);
  if (needs.length > 0) {
    const limit = LIMIT_STEP * Math.ceil(Math.max(...needs) / LIMIT_STEP);
    dutyTypes.push({
      ...STRAIGHT,
      id: "long",
      minPiece,
      maxPiece: limit,
      maxDuration: limit,
      maxWork: limit,
      // Dearer than the straight duties that it could replace, so that it is a last resort.
      fixedCost: STRAIGHT.fixedCost * Math.ceil(limit / STRAIGHT.maxPiece),
    });
    assumptions.push(
      `Adapted: the duty type "long" is added for ${count(needs.length, "trip")} too ` +
        "long or too far from the depot for straight duties.",
    );
  }
  return { dutyTypes, assumptions };
}

/** A trip's handovers from pull-out to pull-in. Travel takes as long either way. */
function roundsIn({ places, depot, drive, walk }: Network) {
  const numbers = new Map(places.map(({ id }, number) => [id, number]));
  const fromDepot = (matrix: number[][], place: string) =>
    matrix[numbers.get(depot) as number][numbers.get(place) as number];
  return ({ stops }: Trip): Handover[] => {
    const [first, last] = [stops[0], stops[stops.length - 1]];
    return [
      { time: first.time - fromDepot(drive, first.place), walk: 0 },
      ...stops.map(({ place, time }) => ({ time, walk: fromDepot(walk, place) })),
      { time: last.time + fromDepot(drive, last.place), walk: 0 },
    ];
  };
}

/** The longest duty that is not straight, in the best division of a round; 0 for none. */
function longestDuty(round: Handover[], minPiece: number): number {
  const best = [0];
  for (const to of round.slice(1)) {
    const options = best.map((before, at) => {
      const piece = to.time - round[at].time;
      if (piece < minPiece) return Infinity;
      const duration = round[at].walk + piece + to.walk;
      const isStraight = piece <= STRAIGHT.maxPiece && duration <= STRAIGHT.maxDuration;
      return isStraight ? before : Math.max(before, duration);
    });
    best.push(Math.min(...options));
  }
  return best[round.length - 1];
}
