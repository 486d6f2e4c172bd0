import type { ReadOptions } from "@colgen/formats";

const READ_FLAGS: Record<keyof ReadOptions, true> = {
  customers: true,
  fleet: true,
  rounding: true,
  date: true,
  depot: true,
  routes: true,
  rules: true,
};

/** Parts the flags that say how to read a problem from all the others. */
export function splitReadFlags<Flags extends ReadOptions>(
  flags: Flags,
): [read: ReadOptions, others: Omit<Flags, keyof ReadOptions>] {
  const pick = (isRead: boolean) =>
    Object.fromEntries(
      Object.entries(flags).filter(([name]) => name in READ_FLAGS === isRead),
    );
  return [pick(true), pick(false) as Omit<Flags, keyof ReadOptions>];
}

/** The files that the read flags name, by what messages call them. */
export function filesOf({ rules }: ReadOptions): Record<string, string | undefined> {
  return { rules };
}
