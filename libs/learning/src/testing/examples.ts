import type { Example, FeatureTable, Random } from "@colgen/model";

/** Uniform values, each feature in a range of its own, so that scaling matters. */
export function randomTable(count: number, width: number, random: Random): FeatureTable {
  const names = Array.from({ length: width }, (_, feature) => `feature${feature}`);
  const values = new Float32Array(count * width).map(
    (_, at) => (1 + (at % width)) * random(),
  );
  return { names, values };
}

/** Every tenth item is only context. */
export function randomItems(
  count: number,
  rule: (first: number, second: number) => boolean,
  random: Random,
  width = 3,
): Example {
  const items = randomTable(count, width, random);
  const labels = new Int8Array(count).map((_, item) =>
    item % 10 === 9
      ? -1
      : +rule(items.values[item * width], items.values[item * width + 1] / 2),
  );
  return { items, labels };
}

/**
 * An item is positive if it touches a row whose first feature is high, which its own
 * features do not tell. The last row touches nothing, and every fifth item is context.
 */
export function randomGraph(
  { items = 40, rows = 20, degree = 2, width = 3 },
  random: Random,
): Example {
  const table = randomTable(rows, 2, random);
  const edgeItem = new Int32Array(items * degree).map((_, edge) => edge / degree);
  const edgeRow = edgeItem.map(() => random() * (rows - 1));
  const labels = new Int8Array(items);
  edgeRow.forEach((row, edge) => {
    if (table.values[2 * row] > 1 - 0.3 / degree) labels[edgeItem[edge]] = 1;
  });
  return {
    items: randomTable(items, width, random),
    graph: { rows: table, edgeItem, edgeRow },
    labels: labels.map((label, item) => (item % 5 === 4 ? -1 : label)),
  };
}
