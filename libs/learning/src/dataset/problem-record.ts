import type { Example, Family, PlainSettings, Subject } from "@colgen/model";

export interface ProblemIdentity {
  readonly name: string;
  /** Of its content, in hexadecimal. A copy under another name has the same. */
  readonly hash: string;
  readonly family: Family;
}

/** Where a problem's examples came from. */
export interface Provenance extends ProblemIdentity {
  readonly subject: Subject;
  readonly settings: PlainSettings;
  /** For edges: the flags that chose the days. */
  readonly days?: string;
  /** Whether the root LP was solved within the time limit. */
  readonly finished: boolean;
}

/** What a dataset holds for one problem. */
export interface ProblemRecord extends Provenance {
  readonly examples: readonly Example[];
}

/** What a dataset can say of a problem without unpacking its examples. */
export interface RecordSummary extends Provenance {
  /** `rows` is absent where examples have no graph. */
  readonly features: { items: readonly string[]; rows?: readonly string[] };
  /** By example. */
  readonly sizes: readonly { items: number; rows: number; edges: number }[];
}
