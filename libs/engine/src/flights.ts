import { setMaxListeners } from "node:events";
import type { MasterSolution } from "./master-solution";
import type { Prices } from "./prices";
import type { Round, Space } from "./space";

/** One try at finding columns for one solution of the master. */
export interface Attempt {
  readonly solution: MasterSolution;
  readonly space: Space;
  readonly stage: number;
  /** Tries before it that were too near the stability centre. */
  readonly misses: number;
}

export interface Flight extends Attempt {
  readonly point: Prices;
  /** Once it has landed. */
  round?: Round;
  isSeen: boolean;
}

/**
 * The rounds of one loop that are under way. With spare workers the loop does not wait for
 * a round before it starts the next. Any duals give a valid bound, and a path that was
 * found at older ones often still helps.
 */
export class Flights {
  private flights: Flight[] = [];
  private recall = createRecall();
  private failure: { error: unknown } | undefined;
  private wake = () => {};

  find({ solution, space, stage, misses }: Attempt): Flight | undefined {
    return this.flights.find(
      (one) =>
        one.solution === solution &&
        one.space === space &&
        one.stage === stage &&
        one.misses === misses,
    );
  }

  launch(
    attempt: Attempt,
    point: Prices,
    price: (signal: AbortSignal) => Promise<Round>,
  ): Flight {
    const flight: Flight = { ...attempt, point, isSeen: false };
    const { signal } = this.recall;
    this.flights = this.flights.filter(
      ({ isSeen, solution }) => !isSeen || solution === attempt.solution,
    );
    this.flights.push(flight);
    void price(signal)
      .then(
        (round) => (flight.round = round),
        (error: unknown) => signal.aborted || (this.failure ??= { error }),
      )
      .then(() => this.wake());
    return flight;
  }

  /** Waits for news, or for `wanted` to be there. Returns those that have landed since the last call. */
  async landings(wanted: Flight): Promise<Required<Flight>[]> {
    const isNews = (flight: Flight): flight is Required<Flight> =>
      flight.round !== undefined && !flight.isSeen;
    while (!wanted.round && !this.flights.some(isNews) && !this.failure)
      await new Promise<void>((resolve) => (this.wake = resolve));
    if (this.failure) throw this.failure.error;
    const news = this.flights.filter(isNews);
    for (const flight of news) flight.isSeen = true;
    return news;
  }

  /** Before the rows or the space change, which would leave the answers meaningless. */
  recallAll(): void {
    if (this.flights.some(({ round }) => !round)) {
      this.recall.abort();
      this.recall = createRecall();
    }
    this.flights = [];
  }
}

/** Every request under way listens to it. */
function createRecall(): AbortController {
  const recall = new AbortController();
  setMaxListeners(0, recall.signal);
  return recall;
}
