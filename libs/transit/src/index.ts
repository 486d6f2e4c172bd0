export type * from "./instance";
export { compileInstance, namesOf } from "./compile-instance";
export { planOf, shiftsOf } from "./shifts";
