export type Move =
  | { kind: "pull-out"; to: string }
  /** From the trip's stop `index` to the next. */
  | { kind: "segment"; trip: string; index: number }
  | { kind: "link"; from: string; to: string }
  | { kind: "pull-in"; from: string };

/** Consecutive moves of one bus by one driver. */
export interface Piece {
  moves: Move[];
}

export interface PlannedDuty {
  type: string;
  pieces: Piece[];
}

/** What a plan must say. Times, costs, blocks and buses follow from it. */
export interface TransitPlan {
  duties: PlannedDuty[];
}

export interface Duty extends PlannedDuty {
  /** At the depot, in minutes after midnight. */
  start: number;
  end: number;
  work: number;
  cost: number;
}

/** The trips between one pull-out and its pull-in. */
export interface Block {
  /** From 1. */
  bus: number;
  trips: string[];
}

/** What the checker says of a plan. */
export interface TransitVerdict {
  valid: boolean;
  /** `null` where the faults leave no way to work it out. */
  cost: number | null;
  faults: string[];
  buses: number;
  blocks: Block[];
  duties: Duty[];
}
