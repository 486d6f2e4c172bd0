/** A progress line, which shows a dash for a cost or a gap until there is one. */
const PROGRESS = / s {2}cost (\S+) .* gap <?(\S+?)%? /g;

/** Wall-clock seconds; `null` if never. Progress comes at most once a second. */
export interface Milestones {
  firstPlanSeconds: number | null;
  underTwoPercentSeconds: number | null;
  underOnePercentSeconds: number | null;
}

/** Follows a solve's standard error. */
export function watchMilestones() {
  const reached: Milestones = {
    firstPlanSeconds: null,
    underTwoPercentSeconds: null,
    underOnePercentSeconds: null,
  };
  const note = (cost: number, gap: number, seconds: number) => {
    if (!Number.isNaN(cost)) reached.firstPlanSeconds ??= seconds;
    if (gap < 0.02) reached.underTwoPercentSeconds ??= seconds;
    if (gap < 0.01) reached.underOnePercentSeconds ??= seconds;
  };
  return {
    read: (soFar: string, seconds: number): void => {
      for (const [, cost, percent] of soFar.matchAll(PROGRESS)) {
        note(Number(cost), Number(percent) / 100, seconds);
      }
    },
    /** The result may be better than the last progress line. */
    finish: (cost: number | null, gap: number | null, seconds: number): Milestones => {
      note(cost ?? NaN, gap ?? NaN, seconds);
      return reached;
    },
  };
}
