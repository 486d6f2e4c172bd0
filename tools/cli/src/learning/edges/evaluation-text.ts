import { accuracyOf, type EdgeEvaluation, type ReplanSummary } from "@colgen/learning";
import { counted, percent } from "../../output/numbers";
import { formatTables } from "../../output/table";
import { formatFigures } from "../evaluation-text";

/** Mean gaps of the same strategy differ by about this much between seeds. */
const NOISE = 2e-4;

export function formatEdgeEvaluation({
  classifier,
  cases,
  strategies,
  verdict,
}: EdgeEvaluation): string {
  const proved = cases.filter(({ isOptimal }) => isOptimal).length;
  const title = `Means over ${counted(cases.length, "changed problem")}; gaps are to the best plan found, which is proved for ${proved}`;
  const header = [
    "Limit",
    "Strategy",
    "Plans",
    "Gap",
    "Worst",
    "Edges kept",
    "Fixed",
    "Gap while fixed",
  ];
  const rows = strategies.map((one) => [
    `${one.limit} s`,
    one.strategy,
    String(one.planned),
    ...[one.gap, one.worstGap].map((gap) => percent(gap, 3)),
    ...[one.keptShare, one.fixedShare].map((share) => percent(share, 0)),
    percent(one.restrictedGap, 3),
  ]);
  return [
    ...(classifier
      ? [
          formatFigures(
            `routing-edges: accuracy ${percent(accuracyOf(classifier), 1)}`,
            classifier,
          ),
        ]
      : []),
    formatTables(header, [{ title, rows }]).join("\n"),
    verdict,
  ].join("\n\n");
}

/** The model pays at a limit where its gap is clearly below every other strategy's. */
export function judgeFixing(summaries: readonly ReplanSummary[], cases: number): string {
  const sentences = summaries.flatMap((learned) => {
    const others = summaries.filter(
      (one) => one.limit === learned.limit && one !== learned && one.planned === cases,
    );
    if (learned.strategy !== "learned" || others.length === 0) return [];
    const rival = others.reduce((best, one) => (one.gap < best.gap ? one : best));
    const pays = learned.planned === cases && learned.gap < rival.gap - NOISE;
    const gaps = `a gap of ${percent(learned.gap, 3)}, against ${percent(rival.gap, 3)} for ${rival.strategy}`;
    return `At ${learned.limit} s the routing-edges model ${pays ? "pays" : "does not pay"}: ${gaps}.`;
  });
  return (
    sentences.join("\n") ||
    "Whether the routing-edges model pays is not known: time learned beside another strategy."
  );
}
