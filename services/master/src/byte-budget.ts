import { ColgenError } from "@colgen/model";

/** Bounds the bytes that calls hold. A call that is alone may pass it, so any size can be served. */
export class ByteBudget {
  private held = 0;

  constructor(private readonly most: number) {}

  /** Returns how to give the bytes back. */
  private take(bytes: number): () => void {
    if (this.held > 0 && this.held + bytes > this.most)
      throw new ColgenError(
        "too-large",
        "it is busy with large requests; try again later",
      );
    this.held += bytes;
    return () => void (this.held -= bytes);
  }

  /**
   * Holds the bytes until the work is done and the call has ended, which aborts its signal.
   * Work can outlast a cancelled call, and a response stays in memory until it is read.
   */
  async hold<Result>(
    bytes: number,
    signal: AbortSignal,
    work: () => Promise<Result>,
  ): Promise<Result> {
    const giveBack = this.take(bytes);
    try {
      return await work();
    } finally {
      if (signal.aborted) giveBack();
      else signal.addEventListener("abort", giveBack, { once: true });
    }
  }
}
