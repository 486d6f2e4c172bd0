export type { EngineOptions } from "./context";
export { fractionality } from "./flows";
export type * from "./formulation";
export { type Counts, type Host, type LedgerState, NO_COUNTS } from "./ledger";
export { branchAndPrice, type Outcome, solveRoot } from "./solve";
export { findCostGrid } from "./cost-grid";
export type { Batch } from "./batch";
export type { Selection } from "./selection/selection";
