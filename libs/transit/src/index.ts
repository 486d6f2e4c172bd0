export type * from "./instance";
export { compileInstance, namesOf } from "./compile-instance";
export { planOf, shiftsOf } from "./shifts";
export {
  formulate,
  type Framing,
  type TransitFormulation,
} from "./formulation/formulate";
export { findLeastCost } from "./least-cost";
export { explainNoPlan, findObstacle } from "./obstacles/obstacles";
export { createSearch } from "./search/create-search";
export type { Search } from "./search/search";
