import type { JobState } from "@colgen/model";

/** Far more than restarts explain: by then it is the job that kills its masters. */
const MOST_LOSSES = 10;

/** Why a run gave no answer. All but `failed` put the job back in the queue, within limits. */
export interface Ending {
  /** `declined`: this master cannot read the job. `unstarted`: it could start no solver. */
  readonly kind: "failed" | "crashed" | "lost" | "stopped" | "declined" | "unstarted";
  readonly reason?: string;
}

export interface Tries {
  attempts: number;
  losses: number;
  cancelling: boolean;
}

export function decide(
  { attempts, losses, cancelling }: Tries,
  { kind, reason }: Ending,
  mostAttempts: number,
): { state: JobState; reason?: string } {
  if (cancelling) return { state: "cancelled" };
  if (kind === "failed") return { state: "failed", reason };
  if (kind === "crashed" && attempts >= mostAttempts)
    return { state: "failed", reason: `attempt ${attempts} was the last: ${reason}` };
  if (losses >= MOST_LOSSES)
    return { state: "failed", reason: `its master was lost ${losses} times` };
  return { state: "queued" };
}
