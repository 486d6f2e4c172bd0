import {
  ColgenError,
  type Fix,
  type RoutingPlan,
  type RoutingProblem,
  type SolveOptions,
} from "@colgen/model";
import {
  buildChains,
  type Chain,
  describeEdges,
  type Instance,
  listEdges,
  toursOf,
} from "@colgen/routing";
import { onDeadline } from "../defaults";
import { Oracle } from "../oracle";

interface Question {
  readonly problem: RoutingProblem;
  readonly instance: Instance;
  readonly from: RoutingPlan;
  readonly previous: RoutingProblem | undefined;
  readonly fix: Exclude<Fix, "none">;
}

/** The chains of the old plan that stay. None where inference is out of reach, or takes over `seconds`. */
export async function chooseChains(
  { problem, instance, from, previous, fix }: Question,
  options: Pick<SolveOptions, "models" | "inference" | "signal"> & { seconds: number },
  warn: (message: string) => void,
): Promise<{ chains: Chain[]; inferenceSeconds: number }> {
  const tours = toursOf(problem, from);
  const edges = listEdges(problem, instance, from, tours);
  if (fix === "all" || edges.length === 0 || !previous) {
    const chains = buildChains(
      instance,
      edges.map((edge) => ({ ...edge, score: 1 })),
    );
    return { chains, inferenceSeconds: 0 };
  }

  const started = performance.now();
  let refusal: ColgenError | undefined;
  const oracle = new Oracle("routing", options, {
    onRefusal: (error) => (refusal = error),
    onLoss: warn,
  });
  const callOff = onDeadline(options.seconds, options.signal, () => {
    if (!options.signal?.aborted)
      warn("inference is too slow for the time limit; no edge is fixed");
    void oracle.close();
  });
  const prediction = await oracle
    .answer({
      subject: "edges",
      input: { items: describeEdges({ problem, previous, instance, tours }, edges) },
    })
    .finally(() => {
      callOff();
      return oracle.close();
    });
  if (refusal) throw refusal;
  const likely = edges
    .map((edge, at) => ({ ...edge, score: prediction?.scores[at] ?? NaN }))
    .filter(({ score }) => score >= (prediction?.threshold ?? NaN));
  return {
    chains: buildChains(instance, likely),
    inferenceSeconds: (performance.now() - started) / 1000,
  };
}
