// The inner loops of the dense simplex method and of the proximal method.
export {
  assemble,
  factorise,
  multiply,
  multiplyTransposed,
  solveFactored,
} from "./cholesky";
export {
  measureRows,
  pivot,
  price,
  solveColumn,
  solveTransposed,
  solveVector,
  takeRow,
} from "./inverse";
export { descend, pack } from "./descent";
