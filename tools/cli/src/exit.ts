import { ColgenError, type ErrorCode, type Status } from "@colgen/model";
import { CommanderError } from "commander";
import { printableLines } from "./output/printable";

export const EXIT = {
  ok: 0,
  fault: 1,
  badInput: 2,
  infeasible: 3,
  noPlan: 4,
  /** The shell's convention for a process that Ctrl-C killed. */
  interrupted: 130,
} as const;

export const STATUS_EXITS: Record<Status, number> = {
  optimal: EXIT.ok,
  feasible: EXIT.ok,
  relaxed: EXIT.ok,
  infeasible: EXIT.infeasible,
  unknown: EXIT.noPlan,
};

const ERROR_EXITS: Record<ErrorCode, number> = {
  "invalid-input": EXIT.badInput,
  "too-large": EXIT.badInput,
  "not-found": EXIT.badInput,
  conflict: EXIT.badInput,
  denied: EXIT.badInput,
  unavailable: EXIT.fault,
  internal: EXIT.fault,
};

/** Prints the error, with a stack only for our own faults. Returns its exit code. */
export function reportError(error: unknown): number {
  // Commander has printed its own.
  if (error instanceof CommanderError) return error.exitCode ? EXIT.badInput : EXIT.ok;

  const code = error instanceof ColgenError ? error.code : "internal";
  let text = String(error);
  if (error instanceof Error) {
    text = code === "internal" ? (error.stack ?? error.message) : error.message;
  }
  process.stderr.write(`colgen: ${printableLines(text)}\n`);
  return ERROR_EXITS[code];
}
