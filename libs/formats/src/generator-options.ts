import { ColgenError } from "@colgen/model";

export function share(name: string, value: number): number {
  if (value >= 0 && value <= 1) return value;
  throw refuse(name, "a share from 0 to 1", value);
}

export function whole(name: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw refuse(name, `a whole number from ${least} to ${most}`, value);
}

export function oneOf<T extends string>(
  name: string,
  value: T,
  choices: readonly T[],
): T {
  if (choices.includes(value)) return value;
  throw refuse(name, `one of ${choices.join(", ")}`, value);
}

export function refuse(name: string, expected: string, value: unknown): ColgenError {
  return new ColgenError(
    "invalid-input",
    `${name}: expected ${expected}, got ${String(value)}`,
  );
}
