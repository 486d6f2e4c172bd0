import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { saveConstantModel } from "@colgen/learning";
import { createRandom } from "@colgen/model";
import { afterAll, describe, expect, it } from "vitest";
import { collect } from "./collect";
import { solve } from "./routing/solve-routing";
import { line } from "./testing/line";
import { solveTransit } from "./transit/solve-transit";

const root = mkdtempSync(join(tmpdir(), "colgen-selection-"));
afterAll(() => rmSync(root, { recursive: true }));

function windowed(count) {
  const random = createRandom(3);
  const whole = (most) => Math.ceil(random() * most);
  return {
    depots: [{ id: "hub", x: 50, y: 50, close: 700 }],
    vehicles: [{ id: "van", capacity: 70 }],
    customers: Array.from({ length: count }, (_, at) => {
      const open = 80 + whole(380);
      return {
        id: `c${at}`,
        x: whole(100),
        y: whole(100),
        demand: whole(20),
        open,
        close: open + 120,
        service: 10,
      };
    }),
  };
}

const BASE = { threads: 1, timeLimit: 250 };

describe.each([
  ["routing", windowed(45), solve],
  ["transit", line(36), solveTransit],
])("selection in %s", { timeout: 600_000 }, (family, problem, solveIt) => {
  const plain = { ...BASE, preset: "plain" };
  const collected = Promise.all(
    ["columns", "arcs"].map((subject) => collect(problem, subject, plain)),
  );

  /** A folder of models that give every item one score. */
  async function constant(value, rename = (name) => name) {
    const folder = mkdtempSync(join(root, "models-"));
    const [columns, arcs] = (await collected).map(({ examples }) => examples[0]);
    await saveConstantModel(
      folder,
      `${family}-columns`,
      { items: columns.items.names, rows: columns.graph.rows.names },
      value,
    );
    await saveConstantModel(
      folder,
      `${family}-arcs`,
      { items: arcs.items.names.map(rename) },
      value,
    );
    return folder;
  }

  /** Large enough for the default's warm-up. */
  const warmed = family === "routing" ? windowed(62) : problem;

  async function expectBound(options, wanted) {
    const result = await solveIt(options.preset ? problem : warmed, {
      ...options,
      root: true,
    });
    expect(result.status, JSON.stringify(options)).toBe("relaxed");
    expect(
      Math.abs(result.bound / wanted.bound - 1),
      JSON.stringify(options),
    ).toBeLessThan(1e-6);
    return result;
  }

  it("collects finite features, and labels of both kinds", async () => {
    for (const { examples, finished } of await collected) {
      expect(finished).toBe(true);
      const labels = examples
        .flatMap((example) => [...example.labels])
        .filter((label) => label >= 0);
      expect(new Set(labels)).toEqual(new Set([0, 1]));
      for (const { items, graph, labels: own } of examples) {
        expect(items.values.length).toBe(own.length * items.names.length);
        expect(
          [...items.values, ...(graph?.rows.values ?? [])].every(Number.isFinite),
        ).toBe(true);
      }
    }
  });

  it.each([
    ["the plain preset", plain],
    ["the default", BASE],
  ])("reaches one root bound under %s, whatever the model says", async (_, base) => {
    const wanted = await solveIt(base === BASE ? warmed : problem, {
      ...base,
      root: true,
    });
    await expectBound(
      { ...base, columnSelection: "milp", arcSelection: "reduced-cost" },
      wanted,
    );
    const [yes, no, faulty] = [await constant(1), await constant(0), await constant(NaN)];
    for (const models of [yes, no, faulty]) {
      const { stats } = await expectBound(
        { ...base, models, columnSelection: "gnn", arcSelection: "ml" },
        wanted,
      );
      expect(stats.inferenceSeconds).toBeGreaterThan(0);
      if (models === no) expect(stats.iterations).not.toBe(wanted.stats.iterations);
    }
    await expectBound(
      { ...base, models: no, columnSelection: "sort", arcSelection: "cost" },
      wanted,
    );
    await expectBound(
      { ...base, models: yes, columnSelection: "random", arcSelection: "random" },
      wanted,
    );
    await expectBound(
      {
        ...base,
        models: no,
        smoothing: 0.6,
        columnSelection: "gnn",
        arcSelection: "ml-reduced-cost",
      },
      wanted,
    );
  });

  it("solves with the shipped models", async () => {
    const wanted = await solveIt(problem, { ...plain, root: true });
    const { stats, warnings } = await expectBound(
      { ...plain, columnSelection: "gnn", arcSelection: "ml" },
      wanted,
    );
    expect([stats.inferenceSeconds > 0, warnings]).toEqual([true, undefined]);
  });

  it("reaches the same optimum in the tree", async () => {
    const options = { ...BASE, without: ["local-search"] };
    const wanted = await solveIt(problem, options);
    const result = await solveIt(problem, {
      ...options,
      models: await constant(0),
      columnSelection: "gnn",
      arcSelection: "ml",
    });
    expect([wanted.status, result.status]).toEqual(["optimal", "optimal"]);
    expect(Math.abs(result.cost / wanted.cost - 1)).toBeLessThan(2e-6);
  });

  it("refuses a model with other features, by name", async () => {
    const models = await constant(1, (name) => name.replace(/^slack$/, "colour"));
    await expect(
      solveIt(problem, { ...plain, root: true, models, arcSelection: "ml" }),
    ).rejects.toThrow(new RegExp(`${family}-arcs.*colour`, "s"));
  });

  it("refuses a folder of models that is not there", async () => {
    const options = {
      ...plain,
      root: true,
      models: join(root, "none"),
      arcSelection: "ml",
    };
    await expect(solveIt(problem, options)).rejects.toThrow("none is not a folder");
  });

  it.each(["down", "silent"])(
    "goes on and warns once where inference is %s",
    async (state) => {
      const sockets = [];
      const server = createServer((socket) => sockets.push(socket));
      await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
      const inference = `127.0.0.1:${server.address().port}`;
      if (state === "down") await new Promise((resolve) => server.close(resolve));
      try {
        const wanted = await solveIt(problem, { ...plain, root: true });
        const { warnings } = await expectBound(
          { ...plain, inference, columnSelection: "gnn", arcSelection: "ml" },
          wanted,
        );
        expect(warnings).toEqual([
          expect.stringContaining("goes on without learned selection"),
        ]);
      } finally {
        for (const socket of sockets) socket.destroy();
        server.close();
      }
    },
  );
});

describe("the routing warm-up", { timeout: 600_000 }, () => {
  it("reaches the bound that the simplex method does alone", async () => {
    const bounds = [];
    for (const lp of ["dense", "auto", "proximal"]) {
      const { status, bound } = await solve(windowed(70), { ...BASE, root: true, lp });
      expect(status).toBe("relaxed");
      bounds.push(bound);
    }
    for (const bound of bounds)
      expect(Math.abs(bound / bounds[0] - 1)).toBeLessThan(1e-6);
  });

  it("does so with penalties, a mixed fleet and a free vehicle", async () => {
    const { customers, ...rest } = windowed(66);
    const mixed = {
      ...rest,
      customers: customers.map((one, at) => (at % 3 ? one : { ...one, penalty: 15 })),
      vehicles: [
        { id: "van", capacity: 70, fixedCost: 20 },
        { id: "own", capacity: 40, count: 2, costPerDistance: 0 },
      ],
    };
    const options = { ...BASE, root: true, without: ["local-search"] };
    const cold = await solve(mixed, { ...options, lp: "dense" });
    const warm = await solve(mixed, options);
    expect([cold.status, warm.status]).toEqual(["relaxed", "relaxed"]);
    expect(Math.abs(warm.bound / cold.bound - 1)).toBeLessThan(1e-6);
  });

  it("leads to the same optimum", async () => {
    const cold = await solve(windowed(61), { ...BASE, lp: "dense" });
    const warm = await solve(windowed(61), BASE);
    expect([cold.status, warm.status]).toEqual(["optimal", "optimal"]);
    expect(Math.abs(warm.cost / cold.cost - 1)).toBeLessThan(2e-6);
  });

  it("proves that too few vehicles leave no plan", async () => {
    const problem = { ...windowed(70), vehicles: [{ id: "van", count: 3 }] };
    expect((await solve(problem, BASE)).status).toBe("infeasible");
  });
});

it("starts the plain preset from no duty that breaks a rule", async () => {
  // Every segment is shorter than a piece may be, and a duty of one costs next to nothing.
  const dutyTypes = [
    { id: "long", minPiece: 40, maxPieces: 1, maxDuration: 360 },
    { id: "cheap", minPiece: 200, maxPiece: 210, maxPieces: 1 },
  ];
  const problem = line(8, {
    dutyTypes: dutyTypes.map((type, at) => ({ ...type, fixedCost: at ? 1 : 50_000 })),
  });
  const [plain, usual] = await Promise.all(
    ["plain", undefined].map((preset) =>
      solveTransit(problem, { ...BASE, root: true, preset }),
    ),
  );
  expect([plain.status, usual.status]).toEqual(["relaxed", "relaxed"]);
  expect(Math.abs(plain.bound / usual.bound - 1)).toBeLessThan(1e-6);
});
