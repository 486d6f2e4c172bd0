import { appendFileSync, readFileSync } from "node:fs";

const LINE_START = '{"key":';

export interface JsonLines<Entry> {
  /** Those that were there when it was opened, by key. */
  readonly entries: ReadonlyMap<string, Entry>;
  append(entry: Entry): void;
}

/** A log of runs that outlives an interruption. The file is made if it is not there. */
export function openJsonLines<Entry extends { key: string }>(
  path: string,
): JsonLines<Entry> {
  const text = readFileSync(path, { encoding: "utf8", flag: "a+" });
  if (!LINE_START.startsWith(text.slice(0, LINE_START.length))) {
    throw new Error(`${path} is not a log of runs`);
  }
  // An interruption may have left half a line, which must not swallow the next.
  if (text && !text.endsWith("\n")) appendFileSync(path, "\n");
  const entries = text.split("\n").flatMap((line) => {
    try {
      return [JSON.parse(line) as Entry];
    } catch {
      return [];
    }
  });
  return {
    entries: new Map(entries.map((entry) => [entry.key, entry])),
    append: ({ key, ...rest }) =>
      appendFileSync(path, `${JSON.stringify({ key, ...rest })}\n`),
  };
}
