import { writeSync } from "node:fs";

/** Writes one step of the engine to standard error, as a line of JSON. */
export function trace(step: string, detail: object): void {
  const seconds = Number((performance.now() / 1000).toFixed(3));
  const short = (_: string, value: unknown) =>
    typeof value === "number" ? Number(value.toPrecision(7)) : value;
  // A busy thread's console waits for its event loop, so this writes to the file itself.
  writeSync(2, `${JSON.stringify({ seconds, step, ...detail }, short)}\n`);
}
