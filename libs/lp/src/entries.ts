/** The non-zeros of a column that a program owns. */
export interface Entries {
  indices: number[];
  values: number[];
}

/** Takes some of `count` rows out of the columns, and closes up the numbering. */
export function deleteRows(
  columns: readonly Entries[],
  gone: ReadonlySet<number>,
  count: number,
): void {
  let next = 0;
  const renumbered = Array.from({ length: count }, (_, row) =>
    gone.has(row) ? -1 : next++,
  );
  for (const { indices: rows, values } of columns) {
    let kept = 0;
    for (let at = 0; at < rows.length; at++) {
      if (renumbered[rows[at]] < 0) continue;
      values[kept] = values[at];
      rows[kept++] = renumbered[rows[at]];
    }
    rows.length = values.length = kept;
  }
}
