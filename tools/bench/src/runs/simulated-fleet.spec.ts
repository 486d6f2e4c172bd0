import { expect, onTestFinished, test, vi } from "vitest";
import { SimulatedFleet } from "./simulated-fleet";

test.each([
  [1, 700],
  [2, 400],
  [8, 400],
])(
  "on %i workers, tasks of 300, 100 and 200 ms and then one of 100 end after %i ms",
  async (width, end) => {
    let clock = 0;
    const now = vi.spyOn(performance, "now").mockImplementation(() => clock);
    onTestFinished(() => now.mockRestore());
    const fleet = new SimulatedFleet(
      { price: async ({ maxPaths }) => void (clock += maxPaths) },
      width,
      Infinity,
    );
    await Promise.all([300, 100, 200].map((maxPaths) => fleet.price({ maxPaths })));
    await fleet.price({ maxPaths: 100 });
    expect(fleet.now).toBeCloseTo(end, -1);
    expect(fleet.priced).toBe(700);
  },
);
