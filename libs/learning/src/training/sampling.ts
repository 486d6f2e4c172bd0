import type { Example, Random } from "@colgen/model";
import { countClasses } from "./classes";

/** In place. */
export function shuffle<List extends unknown[] | Int32Array>(list: List, random: Random) {
  for (let last = list.length - 1; last > 0; last--) {
    const other = Math.floor(random() * (last + 1));
    [list[last], list[other]] = [list[other], list[last]];
  }
  return list;
}

/** One table of labelled items in random order, with at most `most` of each class. */
export function sampleItems(
  examples: readonly Example[],
  most: number,
  random: Random,
): Example {
  const unseen = [...countClasses(examples)];
  const wanted = unseen.map((count) => Math.min(count, most));
  const count = wanted[0] + wanted[1];
  const places = shuffle(
    new Int32Array(count).map((_, place) => place),
    random,
  );
  const names = examples[0]?.items.names ?? [];
  const width = names.length;
  const values = new Float32Array(count * width);
  const labels = new Int8Array(count);
  let taken = 0;
  for (const example of examples) {
    example.labels.forEach((label, item) => {
      // Knuth's selection sampling.
      if (label < 0 || random() * unseen[label]-- >= wanted[label]) return;
      wanted[label]--;
      const place = places[taken++];
      labels[place] = label;
      const features = example.items.values.subarray(item * width, (item + 1) * width);
      values.set(features, place * width);
    });
  }
  return { items: { names, values }, labels };
}

export function splitItems({ items, labels }: Example, size: number): Example[] {
  const { names, values } = items;
  return Array.from({ length: Math.ceil(labels.length / size) }, (_, part) => {
    const [first, end] = [part * size, (part + 1) * size];
    return {
      items: { names, values: values.subarray(first * names.length, end * names.length) },
      labels: labels.subarray(first, end),
    };
  });
}
