/** Which edges of the old plan stay at first: those that a model expects to, none, or all that can. */
export const FIXES = ["learned", "none", "all"] as const;

export type Fix = (typeof FIXES)[number];
