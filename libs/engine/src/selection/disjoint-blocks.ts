import type { Column } from "../column";

/**
 * Puts each column, in the order given, in the first block where it shares no task with
 * another, and keeps the first `blockCount` blocks.
 */
export function keepDisjointBlocks(
  columns: readonly Column[],
  rowCount: number,
  blockCount: number,
): Column[] {
  // By task, a bit for each block that holds it, in words of 32 blocks.
  const words = Array.from(
    { length: Math.ceil(blockCount / 32) },
    () => new Int32Array(rowCount),
  );
  return columns.filter(({ tasks }) =>
    words.some((blocksOfTask, word) => {
      let taken = 0;
      for (const task of tasks) if (task >= 0) taken |= blocksOfTask[task];
      const block = ~taken & (taken + 1);
      if (block === 0 || 32 * word + 31 - Math.clz32(block) >= blockCount) return false;
      for (const task of tasks) if (task >= 0) blocksOfTask[task] |= block;
      return true;
    }),
  );
}
