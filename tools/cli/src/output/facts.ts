import { printable } from "./printable";

export type Facts = Record<string, string | false | undefined>;

/** One fact a line, with the values aligned. Facts without a value are left out. */
export function formatFacts(facts: Facts): string {
  return Object.entries(facts)
    .flatMap(([name, value]) => (value ? `${name.padEnd(10)}${printable(value)}` : []))
    .join("\n");
}
