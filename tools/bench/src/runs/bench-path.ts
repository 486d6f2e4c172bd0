import { createRequire } from "node:module";

/** This program, for work that it gives to a process of its own. */
export function benchPath(): string {
  return createRequire(import.meta.url).resolve("#dist/bench.js");
}
