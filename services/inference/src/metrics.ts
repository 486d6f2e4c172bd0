import { Counter, Gauge, Histogram, type Registry } from "prom-client";

/** In seconds: a graph of columns takes milliseconds, and a million arcs about a second. */
const BUCKETS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.1, 0.25, 1, 5];

/** `model` is set only after a success, so that callers cannot make up labels. */
export function createMetrics(registry: Registry) {
  const registers = [registry];
  return {
    seconds: new Histogram({
      name: "colgen_inference_prediction_seconds",
      help: "Time for a prediction, with its wait for the models' thread",
      labelNames: ["model"],
      buckets: BUCKETS,
      registers,
    }),
    items: new Counter({
      name: "colgen_inference_items_total",
      help: "Items that were scored",
      labelNames: ["model"],
      registers,
    }),
    running: new Gauge({
      name: "colgen_inference_predictions_running",
      help: "Predictions under way",
      registers,
    }),
  };
}
