/** What a duty's price depends on. */
export interface Outline {
  pieceCount: number;
  /** By piece: its first and last tasks. */
  readonly first: number[];
  readonly last: number[];
  /** By piece, and one more: how many tasks come before it. */
  readonly offset: number[];
  price: number;
  /** Minutes by which it breaks the rules of the type that it is priced as. */
  violation: number;
}

/** A driver's day in the working plan. It may be empty, and may break rules. */
export interface Duty extends Outline {
  tasks: number[];
}

export function createDuty(): Duty {
  return {
    pieceCount: 0,
    first: [],
    last: [],
    offset: [0],
    price: 0,
    violation: 0,
    tasks: [],
  };
}

export function setPieces(duty: Duty, pieces: readonly (readonly number[])[]): void {
  duty.tasks = pieces.flat();
  duty.pieceCount = pieces.length;
  pieces.forEach((piece, at) => {
    duty.first[at] = piece[0];
    duty.last[at] = piece[piece.length - 1];
    duty.offset[at + 1] = duty.offset[at] + piece.length;
  });
}

export function piecesOf({ tasks, offset, pieceCount }: Duty): number[][] {
  return Array.from({ length: pieceCount }, (_, at) =>
    tasks.slice(offset[at], offset[at + 1]),
  );
}

/** The piece that holds the task at this position. */
export function pieceAt({ offset }: Outline, position: number): number {
  let piece = 0;
  while (offset[piece + 1] <= position) piece++;
  return piece;
}

/** Adds the tasks of a duty from one position up to another, keeping their breaks. */
export function extend(
  outline: Outline,
  source: Duty,
  from: number,
  to: number,
  continues: boolean,
): void {
  const { first, last, offset } = outline;
  let count = outline.pieceCount;
  for (let piece = pieceAt(source, from), at = from; at < to; piece++) {
    const end = Math.min(source.offset[piece + 1], to);
    if (at > from || !continues) {
      first[count] = source.tasks[at];
      offset[count + 1] = offset[count];
      count++;
    }
    last[count - 1] = source.tasks[end - 1];
    offset[count] += end - at;
    at = end;
  }
  outline.pieceCount = count;
}
