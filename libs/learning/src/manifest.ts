import { createHash } from "node:crypto";
import { LOOP_SUBJECTS, type ModelName, SUBJECTS } from "@colgen/model";
import type { Figures } from "./figures";
import type { Scaling } from "./scaling";

export const MANIFEST_VERSION = 1;

export const MODEL_KINDS = ["gnn", "network", "forest", "logistic"] as const;

export type ModelKind = (typeof MODEL_KINDS)[number];

export const MODEL_NAMES: readonly ModelName[] = [
  ...SUBJECTS.map((subject) => `routing-${subject}` as const),
  ...LOOP_SUBJECTS.map((subject) => `transit-${subject}` as const),
];

export interface FeatureNames {
  readonly items: readonly string[];
  /** Only for a model that reads the graph. */
  readonly rows?: readonly string[];
}

/** What `NAME.json` says of `NAME.onnx`. */
export interface Manifest {
  /** Of this format. */
  readonly version: typeof MANIFEST_VERSION;
  /** The SHA-256 of the ONNX file, in hexadecimal. */
  readonly revision: string;
  readonly kind: ModelKind;
  readonly features: FeatureNames;
  /** A table without one reaches the model as it is. */
  readonly scaling: { readonly items?: Scaling; readonly rows?: Scaling };
  readonly threshold: number;
  /** What trained the model. */
  readonly command: string;
  /** On held-out problems. A model from elsewhere may have none. */
  readonly figures?: Figures;
}

export interface ModelFiles {
  readonly name: ModelName;
  readonly manifest: Manifest;
  readonly onnx: Uint8Array;
}

export function revisionOf(onnx: Uint8Array): string {
  return createHash("sha256").update(onnx).digest("hex");
}

/** Enough of a revision to tell it from others in a message. */
export function shortRevision(revision: string): string {
  return revision.slice(0, 12);
}
