import type { Family } from "@colgen/model";

/** Each family has models of its own. */
export function byFamily<Item>(
  items: Item[],
  familyOf: (item: Item) => Family,
): [Family, Item[]][] {
  return [...new Set(items.map(familyOf))]
    .sort()
    .map((family) => [family, items.filter((item) => familyOf(item) === family)]);
}
