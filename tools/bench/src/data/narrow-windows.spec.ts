import { generateRouting } from "@colgen/formats";
import { checkRoutingPlan } from "@colgen/model";
import { expect, test } from "vitest";
import { narrowWindows } from "./narrow-windows";

test("narrowed windows lie in the old ones, repeat, and can still be served", () => {
  const wide = generateRouting({
    customers: 200,
    seed: 1,
    horizon: "long",
    windowWidth: [60, 480],
    anyTime: 0.25,
  });
  const narrowed = narrowWindows(wide, 1);
  expect(narrowWindows(wide, 1)).toEqual(narrowed);
  expect(narrowWindows(wide, 2)).not.toEqual(narrowed);
  narrowed.customers.forEach((customer, index) => {
    const { open = 0, close = Infinity } = wide.customers[index];
    const width = customer.close! - customer.open!;
    expect(width).toBeLessThanOrEqual(120);
    expect(width).toBeGreaterThanOrEqual(Math.min(90, close - open));
    expect(customer.open! >= open && customer.close! <= close).toBe(true);
    const plan = { routes: [{ vehicle: "van", stops: [customer] }] };
    expect(checkRoutingPlan({ ...narrowed, customers: [customer] }, plan).valid).toBe(
      true,
    );
  });
});
