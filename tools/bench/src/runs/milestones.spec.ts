import { describe, expect, it } from "vitest";
import { watchMilestones } from "./milestones";

const line = (cost: string, gap: string) =>
  `   1.0 s  cost ${cost}  bound 9  gap ${gap}  1 iteration  0 nodes\n`;

describe("watchMilestones", () => {
  it("keeps the time at which each was first seen", () => {
    const { read, finish } = watchMilestones();
    const lines = [
      line("-", "-"),
      line("12", "2.00%"),
      line("11", "1.50%"),
      line("9", "<0.01%"),
    ];
    lines.forEach((_, at) => read(lines.slice(0, at + 1).join(""), at));
    expect(Object.values(finish(9, 0, 9))).toEqual([1, 2, 3]);
  });

  it("takes from the result what progress did not show", () => {
    expect(Object.values(watchMilestones().finish(9, 0.015, 4))).toEqual([4, 4, null]);
    expect(Object.values(watchMilestones().finish(null, null, 4))).toEqual([
      null,
      null,
      null,
    ]);
  });
});
