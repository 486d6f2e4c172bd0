// Dynamic programming over states and a grid of one resource, four steps at a time.
// ../src/bound/table.ts is the host.
export { backward, softBackward } from "./backward";
export { forward, softForward } from "./forward";
