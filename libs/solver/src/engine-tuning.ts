import type { Batch, EngineOptions } from "@colgen/engine";
import type { Family } from "@colgen/model";
import type { Assignment } from "./messages";
import { askThrough } from "./oracle";
import type { Reporter } from "./thread-main";

/** As published (Morabit, 2022): with no column selection, and with it. Removal is in multiples of the rows. */
const PUBLISHED = {
  routing: {
    batches: [
      { blocks: 35, keptColumns: 20, mostColumns: 40 },
      { blocks: 50, keptColumns: 10, mostColumns: 20 },
    ],
    // The published floor is 150, for 400 customers. At 200, the blocks seldom hold that many.
    selection: { floor: 60, expertExtra: 1, dropsReduced: true },
    /** Loose dominance on all arcs. */
    efforts: [{ arcLimit: 0, bucketLimit: 8 }],
  },
  transit: {
    batches: [
      { blocks: 4, keptColumns: 3, mostColumns: 6 },
      { blocks: 14, keptColumns: 3, mostColumns: 6 },
    ],
    selection: { floor: 100, expertExtra: 0.5, dropsReduced: false },
    efforts: [],
  },
} satisfies Record<Family, { batches: Omit<Batch, "paths">[]; [other: string]: unknown }>;

/** Enough paths to fill the blocks from. */
const PLAIN_SUPPLY = {
  routing: {
    paths: 200,
    complements: { passes: 20, effort: { arcLimit: 0, bucketLimit: 1 } },
  },
  transit: { paths: 2000 },
};

/** What the preset and the strategies of selection ask of the engine. */
export function tuneEngine(
  { family, settings, strategies, oracle, collects }: Assignment,
  report: Reporter,
): Pick<EngineOptions, "plain" | "selection"> {
  const { batches, efforts, selection } = PUBLISHED[family];
  const batch = {
    ...batches[strategies.columns === "none" ? 0 : 1],
    ...PLAIN_SUPPLY[family],
  };
  return {
    plain: settings.preset === "plain" ? { batch, efforts } : undefined,
    selection: {
      ...{ ...selection, ...strategies, seed: settings.seed },
      predict: oracle ? askThrough(oracle) : () => Promise.resolve(undefined),
      collector: collects && {
        subject: collects,
        take: (example) => report({ kind: "example", example }),
      },
    },
  };
}
