/** Hours, minutes, seconds and a closing word, as in "8:30:15", "8h30" and "8.30 p.m.". */
const CLOCK =
  /^(\d{1,3})(?:(:|\.| ?[hu] ?)([0-5]\d)(?:[:.]([0-5]\d(?:[.,]\d{1,9})?))?)? ?([ap]\.? ?m\.?|h|hrs?|uhr|uur)?$/;

/**
 * Minutes after midnight, for text that can only be a time. "8.30" and "0830" could be
 * numbers, and are left to `parseBareClock`.
 */
export function parseClock(given: string): number | undefined {
  const text = given.trim().toLowerCase().replace(/\s+/g, " ");
  const match = CLOCK.exec(text);
  if (!match) return undefined;
  const [, hourText, mark, minutes = "0", seconds, word] = match;
  if (!word && (!mark || (mark === "." && !seconds))) return undefined;
  let hours = Number(hourText);
  // "830h" is half past eight to a soldier.
  if (!mark && hourText.length > 2) return undefined;
  if (word && /^[ap]/.test(word)) {
    if (hours > 12) return undefined;
    hours = (hours % 12) + (word[0] === "p" ? 12 : 0);
  }
  return 60 * hours + Number(minutes) + Number(seconds?.replace(",", ".") ?? 0) / 60;
}

/** For text that is known to be a time: "0830", "830", "8.30", "8,3" and "8". */
export function parseBareClock(text: string): number | undefined {
  const match =
    /^(\d{1,2})(?:[.,]([0-5]\d?))?$/.exec(text) ?? /^(\d{1,2})([0-5]\d)$/.exec(text);
  if (!match) return undefined;
  // A spreadsheet drops the last zero of 8.30.
  return 60 * Number(match[1]) + Number((match[2] ?? "").padEnd(2, "0"));
}
