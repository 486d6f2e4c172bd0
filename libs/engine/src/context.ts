import {
  createSplitPricer,
  createTighteningPricer,
  Neighbourhoods,
  type Pricer,
} from "@colgen/labeling";
import type { LpBackend } from "@colgen/lp";
import type { Technique } from "@colgen/model";
import { type Batch, chooseBatch } from "./batch";
import { BEST_ARCS, chooseEfforts } from "./efforts";
import type { Effort, Formulation } from "./formulation";
import { Lanes } from "./lanes";
import { type Host, Ledger } from "./ledger";
import { ScreenedPricer } from "./screening";
import { selectArcs } from "./selection/arc-selector";
import type { ArcSet } from "./selection/arc-set";
import type { Selection } from "./selection/selection";

export interface EngineOptions {
  readonly lp: LpBackend;
  /** Proximal steps that bring the root's duals near their optimum, before `lp` takes over. */
  readonly warmUp?: LpBackend;
  readonly pricer: Pricer;
  readonly host: Host;
  /** Stop at this relative gap. */
  readonly gap?: number;
  readonly smoothing?: "auto" | number;
  readonly without?: readonly Technique[];
  /** Megabytes for enumerated paths and open nodes. */
  readonly memory?: number;
  /** The textbook loop: this batch and these heuristic stages, no box, and no bounds on the way. */
  readonly plain?: { readonly batch: Batch; readonly efforts: readonly Effort[] };
  readonly selection?: Selection;
}

/** What all parts of one search share. */
export interface Context {
  readonly formulation: Formulation;
  readonly lp: LpBackend;
  readonly warmUp?: LpBackend;
  readonly ledger: Ledger;
  readonly lanes: Lanes;
  /** By subproblem. ng-sets only grow, so they serve the whole tree. */
  readonly pricers: readonly ScreenedPricer[];
  readonly neighbourhoods: readonly Neighbourhoods[];
  readonly smoothing: "auto" | number;
  readonly batch: Batch;
  /** From the quickest to the exact one. */
  readonly efforts: readonly Effort[];
  readonly plain: boolean;
  readonly selection?: Selection;
  /** The arcs of the reduced network. */
  readonly keptArcs?: ArcSet;
  readonly bytes: number;
  /** LP costs are true costs times this. */
  readonly scale: number;
  /** A reduced cost above minus this is not negative. */
  readonly tolerance: number;
  uses(technique: Technique): boolean;
}

/** With an objective of about this size, the LP's absolute tolerances fit. */
const SCALED_OBJECTIVE = 1e4;
/** Ten times the LP's own tolerance on duals. */
const SCALED_TOLERANCE = 1e-6;

export async function createContext(
  formulation: Formulation,
  options: EngineOptions,
): Promise<Context> {
  const { plain, selection } = options;
  const { subproblems, dualGuess, worstCost } = formulation;
  const ledger = new Ledger(formulation, options.host, options.gap ?? 0);
  ledger.exchange();
  const guessed = dualGuess.reduce((sum, dual) => sum + Math.abs(dual), 0);
  return {
    formulation,
    lp: options.lp,
    warmUp: options.warmUp,
    ledger,
    lanes: new Lanes(options.pricer, subproblems.length, ledger.counts),
    pricers: subproblems.map(
      ({ tightening, screen }) =>
        new ScreenedPricer(
          createTighteningPricer(createSplitPricer(options.pricer), tightening),
          screen,
        ),
    ),
    neighbourhoods: subproblems.map(({ neighbours }) => new Neighbourhoods(neighbours)),
    // A proximal step is stable by itself.
    smoothing: options.lp.proximal ? 0 : (options.smoothing ?? "auto"),
    batch:
      plain && !options.lp.proximal
        ? plain.batch
        : chooseBatch(options.lp, formulation.rows.length),
    efforts: chooseEfforts(
      plain?.efforts ?? formulation.efforts ?? BEST_ARCS,
      selection?.arcs,
    ),
    plain: plain !== undefined,
    selection,
    keptArcs: await selectArcs(formulation, selection, ledger),
    bytes: (options.memory ?? 512) * 2 ** 20,
    ...scaleFor(Math.min(guessed || worstCost, ledger.incumbent), options.lp),
    uses: (technique) =>
      !options.without?.includes(technique) && !formulation.without?.includes(technique),
  };
}

function scaleFor(
  objective: number,
  lp: LpBackend,
): Pick<Context, "scale" | "tolerance"> {
  const scale = SCALED_OBJECTIVE / (objective || 1);
  // Proximal steps end by their error, and not when pricing finds nothing.
  return { scale, tolerance: ((lp.proximal ? 0.01 : 1) * SCALED_TOLERANCE) / scale };
}

/** The same search on another scale, if the objective has turned out far from the guess. */
export function rescale(context: Context, objective: number): Context | undefined {
  const ratio = (objective * context.scale) / SCALED_OBJECTIVE;
  const far = ratio > 10 || (ratio > 0 && ratio < 0.1);
  return far ? { ...context, ...scaleFor(objective, context.lp) } : undefined;
}

/** The same search, with proximal steps in place of its LP. */
export function withSteps(context: Context, lp: LpBackend): Context {
  const batch = chooseBatch(lp, context.formulation.rows.length);
  return {
    ...context,
    lp,
    batch,
    smoothing: 0,
    ...scaleFor(SCALED_OBJECTIVE / context.scale, lp),
  };
}
