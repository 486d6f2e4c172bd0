const LONGEST_LIST = 5;

/** As "1 trip" or "1,200 trips". */
export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;
}

/** The first few, so that a message stays one line. */
export function list(items: string[]): string {
  const shown = items.slice(0, LONGEST_LIST).join(", ");
  const more = items.length - LONGEST_LIST;
  return more > 0 ? `${shown} and ${more.toLocaleString("en")} more` : shown;
}
