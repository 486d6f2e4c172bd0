import { hasEnded, type Job } from "@colgen/model";
import { COMPLETED, judgeJob, timesLogged, type Solved } from "../cluster/judge-job";
import { until } from "../cluster/until";
import { exceeds } from "../exceeds";
import type { Cluster } from "./cluster";
import { writesTo } from "./history";

/** A job that a client of each master watches, through whatever happens. */
export class WatchedJob {
  /** The latest that each master has said. */
  private readonly views: (Job | Error | undefined)[];

  constructor(
    readonly id: string,
    private readonly solved: Solved,
    private readonly cluster: Cluster,
    signal: AbortSignal,
  ) {
    this.views = cluster.sites.map(() => undefined);
    cluster.sites.forEach(({ client }, at) => {
      const note = (view: Job | Error) => void (this.views[at] = view);
      client.watchJob(id, { signal, onUpdate: note }).catch(note);
    });
  }

  get isSeen(): boolean {
    return this.views.every(Boolean);
  }

  get hasEnded(): boolean {
    return this.views.some(isFinal);
  }

  get runs(): number {
    return Math.max(0, ...this.views.filter(isFinal).map(({ runs }) => runs));
  }

  /** What is wrong with it. Every master must be back. */
  async judge(): Promise<string[]> {
    const { id, solved, cluster, views } = this;
    await until("every watcher to hear of the end", () =>
      views.every((view) => view instanceof Error || isFinal(view)),
    );
    const faults: string[] = [];
    for (const view of views) {
      if (isFinal(view)) faults.push(...judgeJob(view, solved));
      else faults.push(`a watcher lost it: ${view?.message}`);
    }

    const writes = await writesTo(cluster.postgres.url, id);
    const bound = Math.max(...writes.map((write) => write.bound ?? -Infinity));
    if (exceeds(bound, solved.optimum))
      faults.push(`bound ${bound} was stored, above the optimum ${solved.optimum}`);
    // One run may repeat its last write, if the answer to it was lost.
    const ends = writes.filter(({ state }) => state === "completed");
    const finishers = new Set(ends.map(({ fence }) => fence)).size;
    if (finishers !== 1) faults.push(`${finishers} runs stored it as completed`);
    const masters = cluster.sites.map(({ master }) => master);
    const logged = timesLogged(masters, id, COMPLETED);
    if (logged !== 1) faults.push(`it was logged as completed ${logged} times`);
    return [...new Set(faults)].map((fault) => `job ${id}: ${fault}`);
  }
}

function isFinal(view: Job | Error | undefined): view is Job {
  return view !== undefined && !(view instanceof Error) && hasEnded(view);
}
