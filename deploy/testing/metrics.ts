import { expect } from "vitest";

/** The sum of a metric over its labels, in Prometheus' text format. */
export function totalOf(text: string, name: string): number {
  const samples = text.matchAll(new RegExp(`^${name}(?:\\{.*\\})? (\\S+)$`, "gm"));
  return [...samples].reduce((sum, [, value]) => sum + Number(value), 0);
}

export const PRICED_ROUNDS = "colgen_pricing_rounds_total";

/** Which worker gets a small problem's rounds is a matter of timing, but each must be called. */
export async function expectServicesUsed(
  metricsOf: (container: string) => Promise<string>,
) {
  const names = ["inference-1", "pricing-1", "pricing-2"];
  const [inference, ...workers] = await Promise.all(names.map(metricsOf));
  for (const worker of workers) expect(worker).toContain('method="Price"');
  expect(totalOf(workers.join("\n"), PRICED_ROUNDS)).toBeGreaterThan(0);
  expect(totalOf(inference, "colgen_inference_items_total")).toBeGreaterThan(0);
}
