import type {
  ArcSelection,
  ColumnSelection,
  Example,
  ModelInput,
  Prediction,
  LoopSubject,
} from "@colgen/model";

/** How columns and arcs are chosen. No choice can change a bound. */
export interface Selection {
  readonly columns: Exclude<ColumnSelection, "auto">;
  readonly arcs: Exclude<ArcSelection, "auto">;
  readonly seed: number;
  /** With fewer new columns than this, all are taken. */
  readonly floor: number;
  /** Of the new columns that are still negative after the expert's choice, the share that it adds. */
  readonly expertExtra: number;
  /** Whether the reduced network is dropped for good once it gives no column. */
  readonly dropsReduced: boolean;
  /** Undefined where inference is out of reach. Nothing is then left out. */
  predict(subject: LoopSubject, input: ModelInput): Promise<Prediction | undefined>;
  /** Takes the root's examples of one subject. Those of columns come from the `milp` expert. */
  readonly collector?: { readonly subject: LoopSubject; take(example: Example): void };
}

/** The numbers of the items that a model takes. NaN counts as no. */
export function accepted({ scores, threshold }: Prediction, count: number): number[] {
  const taken: number[] = [];
  for (let item = 0; item < count; item++)
    if (scores[item] >= threshold) taken.push(item);
  return taken;
}

/** `count` of the numbers below `keys.length`, those of least key first. */
export function leastBy(keys: ArrayLike<number>, count: number): number[] {
  return [...Array(keys.length).keys()].sort((a, b) => keys[a] - keys[b]).slice(0, count);
}
