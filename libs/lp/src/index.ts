import type { LpBackend } from "./linear-program";
import { createProgramFactory } from "./own-programs";

export { innerProduct } from "./inner-product";
export type * from "./linear-program";

/** Loads only what is used: HiGHS takes a tenth of a second, and glpk.js is under the GPL. */
export async function loadLpBackend(
  name: "dense" | "proximal" | "highs" | "glpk",
): Promise<LpBackend> {
  if (name === "glpk") return (await import("./glpk")).loadGlpkBackend();
  const loadHighs = async () => (await import("./highs")).loadHighsBackend();
  if (name === "highs") return loadHighs();
  let highs: Promise<LpBackend> | undefined;
  return {
    integerStartUp: 5e9,
    proximal: name === "proximal",
    createProgram: createProgramFactory(name),
    solveInteger: async (program) =>
      (await (highs ??= loadHighs())).solveInteger(program),
  };
}
