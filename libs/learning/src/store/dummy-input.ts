import type { FeatureTable, ModelInput } from "@colgen/model";
import type { Manifest } from "../manifest";
import type { Scaling } from "../scaling";

/** Three average items on two average rows. */
export function dummyInput({ features, scaling }: Manifest): ModelInput {
  return {
    items: averageTable(3, features.items, scaling.items),
    graph: features.rows && {
      rows: averageTable(2, features.rows, scaling.rows),
      edgeItem: Int32Array.of(0, 1, 1, 2),
      edgeRow: Int32Array.of(0, 0, 1, 1),
    },
  };
}

function averageTable(
  count: number,
  names: readonly string[],
  scaling?: Scaling,
): FeatureTable {
  const values = new Float32Array(count * names.length);
  return { names, values: values.map((_, at) => scaling?.mean[at % names.length] ?? 0) };
}
