export { withDefaults } from "./defaults";
export { price, type PriceOptions } from "./price";
export { solve } from "./routing/solve-routing";
export { solveTransit } from "./transit/solve-transit";
export { collect, type CollectOptions } from "./collect";
export { type Day, labelEdges, shareKept } from "./routing/edge-example";
export { rehearse } from "./routing/rehearse";
