import { ColumnGeneration } from "./column-generation";
import type { Context } from "./context";
import { flowsOf, fractionality, WHOLE } from "./flows";
import type { Candidate, Flow } from "./formulation";
import { Master } from "./master";
import type { MasterSolution } from "./master-solution";
import { type ArcRow, createArcRow } from "./row";

/** Strong branching in phases (Pecin et al., 2017): many by LP alone, a few with pricing. */
const PROBED = 24;
const PROBE_PIVOTS = 60;
const PRICED = 3;
const PRICED_ITERATIONS = 4;

interface Scored {
  readonly candidate: Candidate;
  readonly score: number;
}

/** Chooses what to branch on, and learns from each choice for the next. */
export class Brancher {
  /** By key: the mean score of earlier probes. */
  private readonly history = new Map<string, { mean: number; count: number }>();

  constructor(private readonly context: Context) {}

  /** The rows of two children, or undefined if every flow is whole. */
  async choose(
    generation: ColumnGeneration,
    solution: MasterSolution,
  ): Promise<ArcRow[] | undefined> {
    const candidates = this.candidates(solution);
    if (candidates.length === 0) return undefined;
    if (
      candidates.length === 1 ||
      candidates[0].isUrgent ||
      this.context.lp.proximal ||
      !this.context.uses("strong-branching")
    ) {
      return childRows(candidates[0]);
    }
    const probed = this.probe(
      generation.master,
      this.shortlist(candidates),
      solution.objective,
    );
    let best: Scored = { candidate: probed[0].candidate, score: -Infinity };
    const finalists = probed.slice(0, PRICED);
    while (finalists.length > 0) {
      // Pricing only lowers an estimate.
      const wave = finalists
        .splice(0, Math.ceil(this.context.lanes.rounds / 2))
        .filter(({ score }) => score > best.score)
        .map(({ candidate }) => candidate);
      const objectives = await this.priceAll(generation, wave.flatMap(childRows));
      wave.forEach((candidate, at) => {
        const score = this.score(objectives.slice(2 * at), solution.objective);
        if (score > best.score) best = { candidate, score };
      });
    }
    this.context.ledger.step("strong-branching", {
      key: best.candidate.key,
      score: best.score,
    });
    return childRows(best.candidate);
  }

  /** Whether to branch before any more cuts. */
  isUrgent(solution: MasterSolution): boolean {
    return this.candidates(solution).at(0)?.isUrgent === true;
  }

  private candidates({ support, variables }: MasterSolution): Candidate[] {
    const flows = flowsOf(support);
    const isOpen = (least: number) => (one: { value: number }) =>
      fractionality(one.value) > least;
    const own =
      this.context.formulation
        .branchCandidates?.(flows, variables)
        .filter(isOpen(1e-3)) ?? [];
    const all =
      own.length > 0 || this.context.formulation.partial
        ? own
        : flows.filter(isOpen(WHOLE)).map(singleArc);
    return all.sort(
      (a, b) =>
        Number(b.isUrgent ?? false) - Number(a.isUrgent ?? false) ||
        b.promise - a.promise,
    );
  }

  /** Half by how they did before, and the rest by promise. */
  private shortlist(candidates: Candidate[]): Candidate[] {
    const past = ({ key }: Candidate) => this.history.get(key)?.mean ?? 0;
    const known = candidates.filter(past).sort((a, b) => past(b) - past(a));
    const fresh = candidates.filter((candidate) => !past(candidate));
    const half = PROBED / 2;
    return [...known.slice(0, half), ...fresh, ...known.slice(half)].slice(0, PROBED);
  }

  private probe(master: Master, candidates: Candidate[], objective: number): Scored[] {
    const trials = candidates
      .map(childRows)
      .map((ranges) => ({ row: ranges[0], ranges }));
    const scored = master.probe(trials, PROBE_PIVOTS).map((objectives, at) => ({
      candidate: candidates[at],
      score: this.score(objectives, objective),
    }));
    for (const { candidate, score } of scored) {
      const { mean, count } = this.history.get(candidate.key) ?? { mean: 0, count: 0 };
      this.history.set(candidate.key, {
        mean: mean + (score - mean) / (count + 1),
        count: count + 1,
      });
    }
    return scored.sort((a, b) => b.score - a.score);
  }

  private async priceAll(parent: ColumnGeneration, rows: ArcRow[]): Promise<number[]> {
    if (this.context.lanes.rounds > 1)
      return Promise.all(rows.map((row) => this.price(parent, row)));
    const objectives: number[] = [];
    for (const row of rows) objectives.push(await this.price(parent, row));
    return objectives;
  }

  private async price(parent: ColumnGeneration, row: ArcRow): Promise<number> {
    const master = new Master(this.context, parent.master.snapshot());
    try {
      master.addRows([row]);
      const generation = new ColumnGeneration(
        this.context,
        master,
        parent.space,
        parent.centre,
      );
      const limits = {
        prune: false,
        exact: false,
        pricingWork: Infinity,
        iterations: PRICED_ITERATIONS,
      };
      return (await generation.run(limits)).solution.objective;
    } finally {
      master.dispose();
    }
  }

  /** The product of the children's shares of the gap. */
  private score(objectives: number[], objective: number): number {
    const gap = Math.max(this.context.ledger.cutoff - objective, this.context.tolerance);
    const share = (child: number) =>
      Math.max(1e-6, Math.min(1, (child - objective) / gap));
    return share(objectives[0]) * share(objectives[1]);
  }
}

function childRows({ value, ...sum }: Candidate): ArcRow[] {
  return [
    createArcRow("branch", { ...sum, lower: -Infinity, upper: Math.floor(value) }),
    createArcRow("branch", { ...sum, lower: Math.ceil(value), upper: Infinity }),
  ];
}

function singleArc(flow: Flow): Candidate {
  return {
    key: `arc ${flow.subproblem}:${flow.tail}>${flow.head}`,
    weight: (subproblem, tail, head) =>
      Number(tail === flow.tail && head === flow.head && subproblem === flow.subproblem),
    value: flow.value,
    promise: fractionality(flow.value),
  };
}
