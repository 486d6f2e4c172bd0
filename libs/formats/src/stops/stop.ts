import type { Customer } from "@colgen/model";
import type { Where } from "../text/input-error";

/** A row of the table, before it is known to be a depot or a customer. */
export interface Stop {
  place: Customer;
  where: Where;
  /** Beside its id, where the table has both. */
  name: string;
  /** A column says that it is a depot. */
  isMarked: boolean;
}

/** Names match whatever their letter case and spacing. */
export function nameKey(name: string): string {
  return name.normalize().trim().toLowerCase().replace(/\s+/g, " ");
}
