import { setImmediate } from "node:timers/promises";
import type { Pricer, PricingRequest, PricingResult } from "@colgen/labeling";
import { ColgenError, messageOf } from "@colgen/model";
import { Dispatcher, type Task } from "./dispatcher";
import { Roster, type RosterOptions } from "./roster";

export interface FleetOptions extends RosterOptions {
  /** Makes the pricer that stands in while there is no worker. */
  standIn: () => Pricer;
  onWarning?: (message: string) => void;
}

/** A fleet that keeps losing workers must not bury the result in warnings. */
const MOST_WARNINGS = 10;

/** A pricer that is served by every address of the names, each `HOST:PORT`. No worker's failure fails a round. */
export function connectFleet(names: readonly string[], options: FleetOptions): Pricer {
  return new Fleet(names, options);
}

class Fleet implements Pricer {
  private readonly roster: Roster;
  private readonly dispatcher: Dispatcher;
  private readonly warned = new Set<string>();
  private standIn: Pricer | undefined;
  private state: "starting" | "open" | "closed" = "starting";
  private isStandingIn = false;

  constructor(
    names: readonly string[],
    private readonly options: FleetOptions,
  ) {
    this.roster = new Roster(names, options, {
      onJoin: (worker) => this.dispatcher.join(worker),
      onLeave: (worker, cause) => {
        this.dispatcher.leave(worker);
        if (this.dispatcher.width > 0)
          this.warn(`${cause}; the other workers take its share`);
        else this.warnAlone(cause);
        void this.priceHere();
      },
      onSettled: (causes) => {
        if (this.state === "closed") return;
        this.state = "open";
        if (this.dispatcher.width === 0 && causes.length > 0) this.warnAlone(causes[0]);
        void this.priceHere();
      },
    });
    this.dispatcher = new Dispatcher((worker, error) =>
      this.roster.drop(worker, messageOf(error)),
    );
  }

  get width(): number {
    return Math.max(1, this.dispatcher.width);
  }

  async price(request: PricingRequest, signal?: AbortSignal): Promise<PricingResult> {
    signal?.throwIfAborted();
    if (this.state === "closed") throw closedError();
    let abort = () => {};
    try {
      return await new Promise((resolve, reject) => {
        const task: Task = { request, resolve, reject };
        abort = () => {
          this.dispatcher.withdraw(task);
          reject(signal?.reason);
        };
        signal?.addEventListener("abort", abort);
        this.dispatcher.add(task);
        void this.priceHere();
      });
    } finally {
      signal?.removeEventListener("abort", abort);
    }
  }

  async close(): Promise<void> {
    this.state = "closed";
    for (const task of this.dispatcher.close()) task.reject(closedError());
    this.roster.close();
    await this.standIn?.close();
  }

  private async priceHere(): Promise<void> {
    if (this.isStandingIn) return;
    this.isStandingIn = true;
    const { dispatcher } = this;
    const isAlone = () => this.state === "open" && dispatcher.width === 0;
    while (isAlone() && dispatcher.waiting.length > 0) {
      // The stand-in may block this thread, and a worker that comes back must get a word in.
      await setImmediate();
      const task = isAlone() && dispatcher.waiting.shift();
      if (!task) break;
      try {
        task.resolve(await (this.standIn ??= this.options.standIn()).price(task.request));
      } catch (error) {
        task.reject(error);
      }
    }
    this.isStandingIn = false;
  }

  private warnAlone(cause: string): void {
    this.warn(
      `${cause}; with no worker left, the solve prices locally until one joins`,
      true,
    );
  }

  private warn(message: string, matters = false): void {
    const room = (matters ? 2 : 1) * MOST_WARNINGS;
    if (this.warned.has(message) || this.warned.size >= room) return;
    this.warned.add(message);
    this.options.onWarning?.(message);
  }
}

function closedError(): ColgenError {
  return new ColgenError("internal", "the pricer is closed");
}
