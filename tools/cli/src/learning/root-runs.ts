import type { ReadOptions } from "@colgen/formats";
import type { Progress, PlainSettings, Subject } from "@colgen/model";
import { splitReadFlags } from "../flags/read";
import { abortOnInterrupt } from "../interrupt";
import { counted } from "../output/numbers";
import { createNarrator, type Narrator } from "./narrator";

export type RootSettings = PlainSettings & { timeLimit: number };

export interface RootFlags extends ReadOptions, RootSettings {
  models?: string;
  quiet?: boolean;
}

/** What the solves of one command share. */
export interface RootRuns<Of extends Subject = Subject> {
  readonly subject: Of;
  readonly read: ReadOptions;
  readonly settings: RootSettings;
  readonly models?: string;
  readonly signal: AbortSignal;
  readonly narrator: Narrator;
}

export function prepareRootRuns<Of extends Subject>(
  subject: Of,
  flags: RootFlags,
): RootRuns<Of> {
  const [read] = splitReadFlags(flags);
  const { timeLimit, seed, preset, arcSelection, relaxation, threads, memory } = flags;
  return {
    subject,
    read,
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
