// Runs the heuristic beside the exact search, until the solve ends.
import { receiveMessageOnPort } from "node:worker_threads";
import { type Found, type Heuristic, SLICE, TRUST } from "./heuristic";
import { CORE_FREE, CORE_WANTED, type Trade } from "./messages";
import { Pace } from "./pace";
import { routingHeuristic } from "./routing/routing-heuristic";
import { leaveIfDismissed, runThread } from "./thread-main";
import { transitHeuristic } from "./transit/transit-heuristic";

/** The search has stalled once it has run this much longer than it took to its best plan. */
const STALLED_AFTER = 1.5e9;
/** A stalled search that is asked for its core rests this long after each slice. */
const REST_MS = 40;

runThread(({ settings, start, deadline, link, ...job }, report) => {
  if (!link) return;
  const { port, signals } = link;
  const search: Heuristic<unknown> =
    job.family === "routing"
      ? routingHeuristic(job.instance, settings.seed)
      : transitHeuristic(job.instance, settings.seed);
  if (start) search.offer(start.parts);
  let known: Found<unknown> | undefined;
  let [work, workAtBest] = [0, 0];
  const pace = new Pace();

  for (;;) {
    leaveIfDismissed(job);
    pace.advance(search, deadline);
    work += SLICE;

    const baseline = search.takeBaseline?.();
    if (baseline) report({ kind: "baseline", ...baseline });
    const best = search.best();
    const better = best !== undefined && best.cost < (known?.cost ?? Infinity);
    if (better) {
      [known, workAtBest] = [best, work];
      report({ kind: "plan", solution: best });
    }
    const trade: Trade<unknown> = {
      best: better ? best : undefined,
      parts: search.takeParts(),
    };
    if (better || trade.parts?.length) port.postMessage(trade);
    for (let letter; (letter = receiveMessageOnPort(port));) {
      const { best: theirs, guide } = letter.message as Trade<unknown>;
      if (guide) search.follow?.(guide, TRUST.first);
      if (theirs && theirs.cost < (known?.cost ?? Infinity))
        search.offer((known = theirs).parts);
    }

    if (settings.root) return;
    const stalled = known !== undefined && work > 2 * workAtBest + STALLED_AFTER;
    const rests = stalled && Atomics.load(signals, CORE_WANTED) === 1;
    Atomics.store(signals, CORE_FREE, Number(rests));
    if (rests) Atomics.wait(signals, CORE_WANTED, 1, REST_MS);
  }
});
