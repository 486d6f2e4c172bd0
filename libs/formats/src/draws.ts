import type { Random } from "@colgen/model";

/** A whole number, with both ends included. */
export function between(random: Random, least: number, most: number): number {
  return least + Math.floor(random() * (most - least + 1));
}

export function uniform(random: Random, least: number, most: number): number {
  return least + random() * (most - least);
}

/** A standard normal draw, by Box and Muller. */
export function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

export function weighted<Item extends { weight: number }>(
  random: Random,
  items: readonly Item[],
): Item {
  let left = random() * items.reduce((total, { weight }) => total + weight, 0);
  return items.find(({ weight }) => (left -= weight) < 0) ?? items[items.length - 1];
}
