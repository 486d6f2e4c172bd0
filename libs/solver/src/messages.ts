import type { MessagePort } from "node:worker_threads";
import type { Counts, Selection } from "@colgen/engine";
import type {
  ErrorCode,
  Example,
  PlainSettings,
  LoopSubject,
  Peering,
} from "@colgen/model";
import type * as routing from "@colgen/routing";
import type * as transit from "@colgen/transit";
import type { Found, Guide } from "./heuristic";

/** The settings, with every default filled in. */
export type Settings = PlainSettings &
  Required<Pick<PlainSettings, "timeLimit" | "threads" | "seed" | "memory" | "lp">>;

export type Strategies = Pick<Selection, "columns" | "arcs">;

export interface RoutingJob {
  readonly family: "routing";
  readonly instance: routing.Instance;
  readonly names: routing.Names;
  /** The solve ends after this much work on the exact thread. */
  readonly mostWork?: number;
}

export interface TransitJob {
  readonly family: "transit";
  readonly instance: transit.Instance;
  readonly names: transit.Names;
}

export type Job = RoutingJob | TransitJob;

/** The user's starting plan, and its cost if it is valid. */
export interface Start<Part> {
  readonly parts: readonly Part[];
  readonly cost?: number;
}

/** The one message to a thread of a solve. */
export type Assignment<Part = unknown, Kind extends Job = Job> = Kind & Orders<Part>;

export interface Orders<Part> {
  readonly settings: Settings;
  readonly pricing: readonly string[];
  readonly peering: Peering;
  readonly start: Start<Part> | undefined;
  readonly strategies: Strategies;
  /** For the exact thread: where to ask for predictions, and what to report examples of. */
  readonly oracle?: MessagePort;
  readonly collects?: LoopSubject;
  /** Turns 1 when the solve has ended. */
  readonly dismissed?: Int32Array;
  /** As `Date.now()`. */
  readonly deadline: number;
  /** Between the exact thread and the search thread, where there is one. */
  readonly link: { readonly port: MessagePort; readonly signals: Int32Array } | undefined;
}

/** Places in `link.signals`. */
export const CORE_WANTED = 0;
export const CORE_FREE = 1;

/** What crosses the link. */
export interface Trade<Part> {
  readonly best?: Found<Part>;
  readonly parts?: readonly Part[];
  readonly guide?: Guide<Part>;
}

/** What threads tell the solve. */
export type Report<Part = unknown> =
  | { readonly kind: "plan"; readonly solution: Found<Part> }
  | { readonly kind: "baseline"; readonly solution: Found<Part> | undefined }
  | { readonly kind: "progress"; readonly bound: number; readonly counts?: Counts }
  /** No plan of the job's instance has fewer routes. It may come again, and the highest counts. */
  | { readonly kind: "vehicles"; readonly bound: number }
  | { readonly kind: "example"; readonly example: Example }
  | { readonly kind: "warning"; readonly message: string }
  | { readonly kind: "finished" }
  | { readonly kind: "infeasible" | "gave-up"; readonly reason: string }
  | { readonly kind: "error"; readonly code: ErrorCode; readonly message: string };
