import { availableParallelism } from "node:os";
import {
  DEFAULTS,
  parseSettings,
  timerMilliseconds,
  type PlainSettings,
  type SolveOptions,
} from "@colgen/model";
import type { Settings } from "./messages";

/** What can cross to a thread: no callbacks, and no plans or problems. */
export function plainSettings(options: SolveOptions): PlainSettings {
  return parseSettings({ ...options, from: undefined, previous: undefined });
}

export function withDefaults(settings: PlainSettings): Settings {
  const plain = settings.preset === "plain";
  return {
    ...settings,
    ...(plain && {
      smoothing: settings.smoothing ?? 0,
      without: [...(settings.without ?? []), "local-search"],
    }),
    timeLimit: settings.timeLimit ?? DEFAULTS.timeLimit,
    threads: settings.threads ?? Math.min(DEFAULTS.mostThreads, availableParallelism()),
    seed: settings.seed ?? 1,
    memory: settings.memory ?? DEFAULTS.memory,
    lp: settings.lp ?? "auto",
  };
}

/** Calls back after `seconds`, or when the signal aborts. Returns how to call that off. */
export function onDeadline(
  seconds: number,
  signal: AbortSignal | undefined,
  action: () => void,
) {
  const timer = setTimeout(action, signal?.aborted ? 0 : timerMilliseconds(seconds));
  signal?.addEventListener("abort", action);
  return () => {
    clearTimeout(timer);
    signal?.removeEventListener("abort", action);
  };
}
