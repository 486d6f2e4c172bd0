import { sizeOfNetwork } from "@colgen/labeling";
import { expect, test } from "vitest";
import { NetworkCache } from "./network-cache";
import { createNetwork } from "./testing/fixtures";

const ONE = sizeOfNetwork(createNetwork());
const held = (shelf, hashes: string) =>
  [...hashes].filter((hash) => shelf.get(hash)).join("");

test("the least recently used network goes first", () => {
  const shelf = new NetworkCache(2 * ONE).openShelf();
  shelf.add("a", createNetwork());
  shelf.add("b", createNetwork());
  shelf.get("a");
  shelf.add("c", createNetwork());
  expect(held(shelf, "abc")).toBe("ac");
});

test("a caller who floods the cache loses only its own networks", () => {
  const cache = new NetworkCache(4 * ONE);
  const [modest, greedy] = [cache.openShelf(), cache.openShelf()];
  modest.add("a", createNetwork());
  for (const hash of "bcdefg") greedy.add(hash, createNetwork());
  expect([held(modest, "abcdefg"), held(greedy, "abcdefg")]).toEqual(["a", "efg"]);
  expect(cache.bytes).toBe(4 * ONE);
  greedy.close();
  greedy.close();
  expect(cache.bytes).toBe(ONE);
});

test("a network larger than the cache is not kept", () => {
  const cache = new NetworkCache(1);
  cache.openShelf().add("a", createNetwork());
  expect(cache.bytes).toBe(0);
});
