const LONGEST_QUOTE = 60;

/** The user's text, escaped and cut short, so that a message stays one line. */
export function quote(text: string): string {
  const cut = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return JSON.stringify(cut);
}

/** Any value, as a message names it. */
export function describe(value: unknown): string {
  if (typeof value === "string") return `the text ${quote(value)}`;
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  if (value === null) return "null";
  if (value === undefined) return "nothing";
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

/** A clause to end a message with, or "" when no known word is near. */
export function didYouMean(word: string, known: Iterable<string>): string {
  const typed = simplify(word.slice(0, LONGEST_QUOTE));
  let fewestEdits = Math.floor(typed.length / 3) + 1;
  let nearest: string | undefined;
  for (const candidate of known) {
    const edits = editDistance(typed, simplify(candidate.slice(0, LONGEST_QUOTE)));
    if (edits < fewestEdits) [fewestEdits, nearest] = [edits, candidate];
  }
  return nearest === undefined ? "" : `; did you mean ${quote(nearest)}?`;
}

/** Makes `fixed_cost`, `Fixed Cost` and `fixedCost` one word. */
export function simplify(word: string): string {
  return word.toLowerCase().replace(/[\s_-]/g, "");
}

/** Levenshtein's distance, where swapping two neighbours is one edit. */
function editDistance(a: string, b: string): number {
  const edits = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    edits[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      edits[i][j] = Math.min(
        edits[i - 1][j] + 1,
        edits[i][j - 1] + 1,
        edits[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? edits[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return edits[a.length][b.length];
}

/** Names the first `most` items, and counts the rest. */
export function listFirst<Item>(
  items: readonly Item[],
  most: number,
  separator: string,
  name: (item: Item) => string = String,
): string {
  const more = items.length > most ? [`and ${items.length - most} more`] : [];
  return [...items.slice(0, most).map((item) => name(item)), ...more].join(separator);
}
