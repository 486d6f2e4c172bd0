/** For peers of one thread, so that each has a core of the two that colgen has. */
export async function twoAtATime<Item>(
  items: Item[],
  run: (item: Item) => Promise<void>,
): Promise<void> {
  const queue = items.values();
  const drain = async () => {
    for (const item of queue) await run(item);
  };
  await Promise.all([drain(), drain()]);
}
