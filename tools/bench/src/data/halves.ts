export const HALVES = ["tuning", "held-out"] as const;

export type Half = (typeof HALVES)[number];

/** Defaults are tuned on the 1st, 3rd, 5th... of a set, and the others test them. */
export function withHalves<Item>(set: Item[]): (Item & { half: Half })[] {
  return set.map((item, index) => ({ ...item, half: HALVES[index % 2] }));
}

/** What a summary has rows for: the whole, unless only one half ran, and each half. */
export function partsOf<Row extends { half: Half }>(rows: Row[], only?: Half) {
  const halves = HALVES.map((part) => ({
    part,
    members: rows.filter(({ half }) => half === part),
  }));
  const parts = only ? halves : [{ part: "whole" as const, members: rows }, ...halves];
  return parts.filter(({ members }) => members.length > 0);
}
