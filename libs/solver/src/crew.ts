import { MessageChannel } from "node:worker_threads";
import { Hand } from "./hand";
import type { Job, Orders, Report } from "./messages";

/** The threads of one solve. They start first, and load while the problem is compiled. */
export class Crew {
  private readonly hands: Hand[];
  private readonly dismissed = new Int32Array(new SharedArrayBuffer(4));

  constructor(withSearch: boolean, onReport: (report: Report) => void) {
    this.hands = [Hand.hire("exact", onReport)];
    if (withSearch) this.hands.push(Hand.hire("search", onReport));
  }

  assign({ oracle, ...shared }: Job & Omit<Orders<unknown>, "link">): void {
    const channel = this.hands.length > 1 ? new MessageChannel() : undefined;
    const signals = new Int32Array(new SharedArrayBuffer(8));
    const { dismissed } = this;
    this.hands.forEach((hand, index) => {
      const port = index === 0 ? channel?.port1 : channel?.port2;
      const own = index === 0 ? oracle : undefined;
      hand.assign(
        { ...shared, dismissed, oracle: own, link: port && { port, signals } },
        [port, own].filter((one) => one !== undefined),
      );
    });
  }

  /** Stops the threads wherever they are, also inside an LP or a labeling run. */
  async dismiss(): Promise<void> {
    Atomics.store(this.dismissed, 0, 1);
    await Promise.all(this.hands.map((hand) => hand.dismiss()));
  }
}
