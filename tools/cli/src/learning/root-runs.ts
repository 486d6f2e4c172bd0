import type { ReadOptions } from "@colgen/formats";
import type { Progress, SolveSettings, Subject } from "@colgen/model";
import { abortOnInterrupt } from "../interrupt";
import { counted } from "../output/numbers";
import { createNarrator, type Narrator } from "./narrator";

export type RootSettings = Omit<SolveSettings, "from"> & { timeLimit: number };

export interface RootFlags extends ReadOptions, RootSettings {
  models?: string;
  quiet?: boolean;
}

/** What the root LPs of one command share. */
export interface RootRuns {
  readonly subject: Subject;
  readonly read: ReadOptions;
  readonly settings: RootSettings;
  readonly models?: string;
  readonly signal: AbortSignal;
  readonly narrator: Narrator;
}

export function prepareRootRuns(subject: Subject, flags: RootFlags): RootRuns {
  const { customers, fleet, rounding, date, depot, routes, rules } = flags;
  const { timeLimit, seed, preset, arcSelection, relaxation, threads, memory } = flags;
  return {
    subject,
    read: { customers, fleet, rounding, date, depot, routes, rules },
    settings: { timeLimit, seed, preset, arcSelection, relaxation, threads, memory },
    models: flags.models || undefined,
    signal: abortOnInterrupt(),
    narrator: createNarrator(flags),
  };
}

/** The options of one solve, which progress and warnings call `label`. */
export function optionsFor(label: string, runs: RootRuns) {
  const { settings, models, signal, narrator } = runs;
  return {
    ...settings,
    models,
    signal,
    onProgress: ({ seconds, iterations }: Progress) =>
      narrator.remind(
        `${label}: ${counted(iterations, "iteration")} after ${seconds.toFixed(0)} s`,
      ),
    onWarning: (message: string) => narrator.warn(`${label}: ${message}`),
  };
}
