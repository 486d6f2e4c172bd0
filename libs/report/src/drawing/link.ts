import type { Attributes } from "./markup";

/** How the page's script ties the drawings and tables together. Keys are never users' ids. */
export interface Link {
  /** The route, bus or duty that pointing here lights. */
  key?: string;
  /** Other keys that light this. */
  also?: readonly string[];
  /** The stop or activity that this shows. */
  spot?: string;
  /** Describes the spot, or without one the key. One element of each gives it. */
  tip?: string;
}

export function link({ key, also, spot, tip }: Link): Attributes {
  return {
    "data-key": key,
    "data-also": also?.join(" ") || undefined,
    "data-spot": spot,
    "data-tip": tip,
  };
}
