/**
 * A pricing network. It is never changed: fixing arcs makes a new, smaller one, so a
 * network can be cached by identity here and by hash on a worker.
 *
 * A path starts at `source` with each resource at its lower limit. Along an arc a
 * resource becomes max(lower[head], value + use), which may not pass upper[head].
 * Limits are finite. Resource 0 is the main one: its use is never negative. The
 * others may fall, so a large negative use resets one, and a resource that counts down
 * to a node whose upper limit is 0 enforces a minimum.
 */
export interface Network {
  readonly nodeCount: number;
  readonly resourceCount: number;
  readonly source: number;
  readonly sink: number;
  /** By node: the row to which a visit adds 1, or -1. Such a row is a task. */
  readonly task: Int32Array;
  /** By node × resourceCount + resource. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Whether the last two resources are those of `limitDuration`. All resources are then enforced. */
  readonly limitsDuration?: boolean;

  /** By arc. */
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly cost: Float64Array;
  /** By arc × resourceCount + resource. */
  readonly use: Float64Array;
  /** By arc: a window on the main resource at the head. Both are empty if none. */
  readonly earliest: Float64Array;
  readonly latest: Float64Array;

  /** Further rows that arcs touch, as (arc, row, coefficient), sorted by arc. */
  readonly entryArc: Int32Array;
  readonly entryRow: Int32Array;
  readonly entryValue: Float64Array;
}

/** Whether every arc leads to a higher node. The kernel then labels each node once. */
export function isOrdered({ source, sink, nodeCount, tail, head }: Network): boolean {
  return (
    source === 0 && sink === nodeCount - 1 && tail.every((from, arc) => from < head[arc])
  );
}

/** Lists of integers in two flat arrays: list i is items[starts[i] .. starts[i + 1]). */
export interface Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

export function packLists(lists: readonly ArrayLike<number>[]): Lists {
  const starts = new Int32Array(lists.length + 1);
  lists.forEach((list, index) => (starts[index + 1] = starts[index] + list.length));
  const items = new Int32Array(starts[lists.length]);
  lists.forEach((list, index) => items.set(list, starts[index]));
  return { starts, items };
}

export function listAt(lists: Lists, index: number): Int32Array {
  return lists.items.subarray(lists.starts[index], lists.starts[index + 1]);
}

/** Stands for a network's dozen array objects, so that tiny ones cannot pile up. */
const OVERHEAD_BYTES = 4096;

/** In bytes. */
export function sizeOfNetwork(network: Network): number {
  return Object.values(network).reduce<number>(
    (bytes, field: unknown) => bytes + (ArrayBuffer.isView(field) ? field.byteLength : 0),
    OVERHEAD_BYTES,
  );
}
