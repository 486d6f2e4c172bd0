import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { withTemporaryFolder } from "../runs/temporary-folder";
import { bestKnown } from "./best-known";

test("a best cost comes from the set's list, or else from the problem's plan", () =>
  withTemporaryFolder(async (data) => {
    for (const set of ["xml100", "homberger"]) mkdirSync(join(data, set));
    writeFileSync(join(data, "xml100/best.csv"), "name,vehicles,cost\na,,12\nb,3,34\n");
    writeFileSync(join(data, "homberger/c.sol"), "Route #1: 1\nCost 5.6\n");
    const best = (file: string) => bestKnown(data, { name: file, file });

    expect(best("xml100/b.vrp")).toEqual({ cost: 34, isOptimal: true });
    expect(best("homberger/c.vrp")).toEqual({ cost: 5.6, isOptimal: false });
    expect(() => best("xml100/unlisted.vrp")).toThrow("unlisted.sol");
  }));
