import type {
  Progress,
  RoutingPlan,
  RoutingProblem,
  RoutingResult,
  SolveOptions,
  Verdict,
} from "@colgen/model";
import {
  type Chain,
  contract,
  type Instance,
  namesOf,
  type Tour,
  toursOf,
} from "@colgen/routing";
import { withDefaults } from "../defaults";
import { supervise } from "../supervise";
import { judgeFor } from "./judge";

/** Of the time: what it gets to end its proof in, the most that a large problem gets, and the most by the clock on one thread. */
const SHARE = { least: 0.1, most: 0.5, alone: 0.6 };
/** By then the threads have started, and the heuristic has converged. */
const SECONDS = { toStart: 0.4, perPlace: 0.005 };
/** Work in a second, on a slow machine. */
const PACE = 4e8;

interface Restriction {
  readonly problem: RoutingProblem;
  readonly instance: Instance;
  readonly from: RoutingPlan;
  readonly chains: readonly Chain[];
}

/**
 * Solves the contracted problem, in a share of the time. Its plans are expanded and checked as
 * the user's own. Its bounds and status are the restriction's, so the callbacks hear of none of them.
 */
export function solveRestricted(
  { problem, instance: whole, from, chains }: Restriction,
  options: SolveOptions,
): Promise<RoutingResult> {
  const { timeLimit, threads, seed, memory, without, lp } = withDefaults(options);
  const { signal, onPlan, onProgress } = options;
  const contraction = contract(whole, chains);
  const { instance } = contraction;
  const seconds = Math.min(
    SHARE.most * timeLimit,
    Math.max(SHARE.least * timeLimit, SECONDS.toStart + SECONDS.perPlace * instance.size),
  );
  // One thread stops by work, in steps that start-up's jitter does not move, so that a run repeats.
  const mostWork = threads === 1 ? PACE * 2 ** Math.round(Math.log2(seconds)) : undefined;
  const settings = {
    ...{ threads, seed, memory, without, lp, arcSelection: "none" as const },
    timeLimit: mostWork ? SHARE.alone * timeLimit : seconds,
  };
  const judge = judgeFor(problem);
  return supervise<Tour, Verdict, RoutingResult>(
    Date.now(),
    settings,
    {
      signal,
      onPlan:
        onPlan &&
        ((result) =>
          onPlan({ ...unproved(result), status: "feasible", warnings: undefined })),
      onProgress: onProgress && ((progress) => onProgress(unproved(progress))),
    },
    {
      ...judge,
      check: (tours) => judge.check(contraction.expand(tours)),
      isEmpty: false,
      // The names only word reasons, which nobody reads here.
      compile: () => ({ family: "routing", instance, names: namesOf(problem), mostWork }),
      readStart: () => ({ parts: contraction.shrink(toursOf(problem, from)) }),
    },
  );
}

function unproved<Figures extends Progress | RoutingResult>(figures: Figures): Figures {
  const rest = { ...figures, bound: null, gap: null };
  delete rest.vehiclesBound;
  return rest;
}
