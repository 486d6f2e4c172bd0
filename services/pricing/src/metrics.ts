import type { Telemetry } from "@colgen/telemetry";
import { Counter, Gauge, Histogram } from "prom-client";

export type RoundOutcome = "exact" | "heuristic" | "aborted" | "cancelled" | "failed";

export function registerMetrics(
  { registry }: Telemetry,
  read: { running(): number; cachedBytes(): number },
) {
  const registers = [registry];
  new Gauge({
    name: "colgen_pricing_rounds_running",
    help: "Rounds that are being priced or wait for the kernel",
    registers,
    collect() {
      this.set(read.running());
    },
  });
  new Gauge({
    name: "colgen_pricing_cache_bytes",
    help: "The size of the cached networks",
    registers,
    collect() {
      this.set(read.cachedBytes());
    },
  });
  const rounds = new Counter({
    name: "colgen_pricing_rounds_total",
    help: "Rounds that have ended",
    labelNames: ["outcome"],
    registers,
  });
  const seconds = new Histogram({
    name: "colgen_pricing_round_seconds",
    help: "From a round's arrival to its end",
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers,
  });
  /** Returns what to call at the round's end. */
  return () => {
    const stop = seconds.startTimer();
    return (outcome: RoundOutcome) => {
      stop();
      rounds.inc({ outcome });
    };
  };
}
