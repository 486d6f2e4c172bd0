import type { Batch, EngineOptions } from "@colgen/engine";
import type { Family } from "@colgen/model";
import type { Assignment, Settings } from "./messages";
import { askThrough } from "./oracle";
import type { Reporter } from "./thread-main";

/** As published (Morabit, 2022): with no column selection, and with it. Removal is in multiples of the rows. */
const PUBLISHED = {
  routing: {
    batches: [
      { blocks: 35, keptColumns: 20, mostColumns: 40 },
      { blocks: 50, keptColumns: 10, mostColumns: 20 },
    ],
    // The published floor is 150. Long routes overlap so much that blocks seldom hold that many.
    selection: { floor: 40, expertExtra: 1, dropsReduced: true },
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

/** Enough to fill the blocks from. */
const PLAIN_PATHS = 2000;

/** No model has been shown to beat the default, so `auto` uses none. */
function strategiesOf({ columnSelection = "auto", arcSelection = "auto" }: Settings) {
  return {
    columns: columnSelection === "auto" ? "none" : columnSelection,
    arcs: arcSelection === "auto" ? "none" : arcSelection,
  } as const;
}

export function needsModels(settings: Settings): boolean {
  const { columns, arcs } = strategiesOf(settings);
  return !["none", "milp"].includes(columns) || !["none", "reduced-cost"].includes(arcs);
}

/** What the preset and the strategies of selection ask of the engine. */
export function tuneEngine(
  { family, settings, oracle, collects }: Assignment,
  report: Reporter,
): Pick<EngineOptions, "plain" | "selection"> {
  const { batches, efforts, selection } = PUBLISHED[family];
  const strategies = strategiesOf(settings);
  const batch = { ...batches[strategies.columns === "none" ? 0 : 1], paths: PLAIN_PATHS };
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
