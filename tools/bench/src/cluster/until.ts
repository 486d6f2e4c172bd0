import { setTimeout as sleep } from "node:timers/promises";

const POLL_MILLISECONDS = 20;
/** Several times the longest timeout of any service, so what is this late has hung. */
export const PATIENCE_SECONDS = 60;

/** `what` completes "waited in vain for …". */
export async function until(
  what: string,
  holds: () => boolean | Promise<boolean>,
): Promise<void> {
  const deadline = performance.now() + 1000 * PATIENCE_SECONDS;
  while (!(await holds())) {
    if (performance.now() > deadline) throw new Error(`waited in vain for ${what}`);
    await sleep(POLL_MILLISECONDS);
  }
}
