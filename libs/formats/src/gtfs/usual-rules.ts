import type { DutyType } from "@colgen/model";

/** So large against a day's minutes that a plan saves buses and drivers first. */
const FIXED_COST = 50_000;

export const USUAL_COSTS = { busCost: FIXED_COST, costPerMinute: 1 };

export const STRAIGHT = {
  id: "straight",
  minPieces: 1,
  maxPieces: 1,
  minPiece: 15,
  maxPiece: 300,
  maxDuration: 360,
  maxWork: 360,
  fixedCost: FIXED_COST,
};

const SPLIT = {
  ...STRAIGHT,
  id: "split",
  minPieces: 2,
  maxPieces: 2,
  minBreak: 15,
  maxBreak: 90,
  maxDuration: 600,
  maxWork: 480,
};

export function usualDutyTypes(minPiece = STRAIGHT.minPiece): DutyType[] {
  return [STRAIGHT, SPLIT].map((type) => ({ ...type, minPiece }));
}
