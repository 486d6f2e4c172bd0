import { homberger, uchoa, type Problem } from "./problems";

// Every rule looks at names alone, so no result can steer a sample.

const HOMBERGER_CLASSES = ["C1", "C2", "R1", "R2", "RC1", "RC2"];

/** The first, the last, and others at equal steps between them. */
function evenlySpaced<Item>(items: Item[], count: number): Item[] {
  if (items.length <= count) return items;
  const step = (items.length - 1) / (count - 1);
  return Array.from({ length: count }, (_, index) => items[Math.round(index * step)]);
}

export function sampleX(data: string): Problem[] {
  return evenlySpaced(
    uchoa(data).filter((problem) => customersOfX(problem) <= 330),
    8,
  );
}

/** A file's number sets its windows, so each class takes another number. */
export function sampleHomberger200(data: string): Problem[] {
  const numbers = evenlySpaced([1, 2, 3, 4, 5, 6, 7, 8, 9, 10], HOMBERGER_CLASSES.length);
  const names = HOMBERGER_CLASSES.map((name, index) => `${name}_2_${numbers[index]}`);
  return homberger(data, 200).filter(({ name }) => names.includes(name));
}

export function sampleThousand(data: string): Problem[] {
  const distance = (problem: Problem) => Math.abs(customersOfX(problem) - 1000);
  const nearest = uchoa(data).sort((a, b) => distance(a) - distance(b));
  return [...nearest.slice(0, 1), ...evenlySpaced(homberger(data, 1000), 2)];
}

function customersOfX({ name }: Problem): number {
  return Number(/-n(\d+)/.exec(name)?.[1]) - 1;
}
