import type { Counts, Outcome } from "@colgen/engine";
import type { Credentials, ErrorCode } from "@colgen/model";
import type { Solution } from "./check-paths";
import type { PathProblem } from "./path-problem";

/** What the thread of `solvePaths` is started with. */
export interface Orders {
  readonly problem: PathProblem;
  readonly gap: number;
  readonly threads: number;
  readonly memory: number;
  readonly pricing: readonly string[];
  readonly credentials: Credentials | undefined;
}

export type Report =
  | { readonly kind: "solution"; readonly solution: Solution; readonly cost: number }
  | { readonly kind: "bound"; readonly bound: number; readonly counts: Counts }
  | { readonly kind: "warning"; readonly message: string }
  | { readonly kind: "error"; readonly code: ErrorCode; readonly message: string }
  | { readonly kind: Outcome["status"] };
