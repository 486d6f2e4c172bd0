export type * from "./instance";
export { compileInstance, namesOf } from "./compile-instance";
export { planOf, shiftsOf } from "./shifts";
export { formulate, type TransitFormulation } from "./formulation/formulate";
export { TooManyArcs } from "./formulation/network-builder";
export { findLeastCost, type LeastCost } from "./least-cost";
export { explainNoPlan, findObstacle } from "./obstacles/obstacles";
export { createSearch } from "./search/create-search";
export type { Search } from "./search/search";
