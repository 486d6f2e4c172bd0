import { availableParallelism } from "node:os";
import { DEFAULTS, type SolveSettings } from "@colgen/model";
import type { Settings } from "./messages";

export function withDefaults(settings: Omit<SolveSettings, "from">): Settings {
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
  // A longer delay would overflow the timer, which then fires at once.
  const timer = setTimeout(
    action,
    signal?.aborted ? 0 : Math.min(seconds * 1000, 2 ** 31 - 1),
  );
  signal?.addEventListener("abort", action);
  return () => {
    clearTimeout(timer);
    signal?.removeEventListener("abort", action);
  };
}
