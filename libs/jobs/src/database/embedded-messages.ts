/** The folder inside a data folder that holds PGlite's files. */
export const FILES = "pglite";

/** One at a time. Null closes the database. */
export type Statement = { text: string; values?: unknown[] } | null;

export type Reply = { rows: unknown[] } | { error: string } | { notice: string };
