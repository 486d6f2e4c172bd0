import type { Result, TransitVerdict, Verdict } from "@colgen/model";
import type { Content } from "./drawing/markup";

/** Of a solve, or of a check. */
export type Outcome = Result | Verdict | TransitVerdict;

export interface Figure {
  name: string;
  value: string;
  note?: string;
}

/** What a problem family puts on the page. */
export interface PlanView {
  subject: string;
  figures: Figure[];
  /** Sentences for the headline. */
  remarks: string[];
  charts: Content;
  tables: Content;
  assumptions: string[];
}
