/** Fewer columns than the first send pricing to the full network, and the second bring it back (Morabit, 2022). */
const FEW = 30;
const MANY = 100;

/** Says whether a round is priced on the reduced network or on the full one. */
export class NetworkSwitch {
  isReduced = true;
  private dropped = false;

  constructor(private readonly drops: boolean) {}

  noteReduced(columns: number): void {
    this.isReduced = columns >= FEW;
    this.dropped = this.drops && columns === 0;
  }

  noteFull(columns: number): void {
    this.isReduced ||= columns >= MANY && !this.dropped;
  }
}
