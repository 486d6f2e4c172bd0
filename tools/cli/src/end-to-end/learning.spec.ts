import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatProblem, generateRouting, generateTransit } from "@colgen/formats";
import type { Evaluation } from "@colgen/learning";
import { LOOP_SUBJECTS } from "@colgen/model";
import { expect, test } from "vitest";
import { colgen, folderWith, startColgen } from "../testing/colgen";
import { hardProblem, oneCustomer, resultOf } from "../testing/problems";

// Any smaller, and no iteration has enough columns to select from.
const routing = (seed: number) =>
  formatProblem(generateRouting({ customers: 60, seed, layout: "random" }));
const transit = (seed: number) => formatProblem(generateTransit({ trips: 22, seed }));

const runIn = (cwd: string) => (line: string) => colgen(line.split(" "), { cwd });

test.each(LOOP_SUBJECTS)(
  "%s go from problems to a model that solves",
  async (subject) => {
    const cwd = folderWith({
      "r1.json": routing(1),
      "r2.json": routing(2),
      "t1.json": transit(1),
      "t2.json": transit(2),
    });
    const run = runIn(cwd);
    const collected = await run(
      `collect ${subject} . --out data --preset plain --jobs 2`,
    );
    expect(collected).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("4 collected"),
    });

    const trained = await run(`train ${subject} data --out models --epochs 2`);
    expect(trained.code).toBe(0);
    expect(trained.stdout).toMatch(/^routing-.* 1 held-out[^]*^transit-[^]*Balanced/m);

    writeFileSync(join(cwd, "new.json"), routing(3));
    const learned = subject === "columns" ? "gnn" : "ml";
    const common = "--preset plain --models models --json";
    const evaluate = `evaluate ${subject} new.json t1.json --strategies ${learned} --dataset data --log runs.jsonl ${common}`;
    const evaluated = await run(evaluate);
    expect(evaluated.code).toBe(0);
    expect(evaluated.stderr).toContain("t1.json was in the training set");
    const { families } = JSON.parse(evaluated.stdout) as Evaluation;
    expect(families.map(({ problems }) => problems[0].inTrainingSet)).toEqual([
      false,
      true,
    ]);
    for (const { classifier, problems, strategies, verdict } of families) {
      expect(classifier?.balancedAccuracy).toBeGreaterThan(0);
      expect(strategies.map(({ pairs }) => pairs)).toEqual([1, 1]);
      expect(verdict).toMatch(/pay/);
      const flag = `--${subject.slice(0, -1)}-selection ${learned}`;
      const result = resultOf(
        await run(`solve ${problems[0].name} --root ${flag} ${common}`),
      );
      expect(result.warnings ?? []).toEqual([]);
      expect(result.bound! / problems[0].runs.none.bound!).toBeCloseTo(1, 6);
    }

    // The log answers in place of the solver, so a bound changed there must be caught.
    const log = readFileSync(join(cwd, "runs.jsonl"), "utf8");
    writeFileSync(join(cwd, "runs.jsonl"), log.replace('"bound":', '"bound":1'));
    const resumed = await run(evaluate.replace(" --json", ""));
    expect(resumed.stderr.match(/from the log/g)).toHaveLength(4);
    expect(resumed.stdout).toContain("The bounds of new.json differ");
    expect(resumed.code).toBe(1);
  },
);

test("collect reports bad problems, keeps the rest, and resumes", async () => {
  const cwd = folderWith({
    "a-broken.json": "{",
    "b-heavy.json": oneCustomer({ demand: 11 }),
    "c-good.json": routing(1),
    "d-copy.json": routing(1),
    "e-hard.json": hardProblem(),
  });
  const run = runIn(cwd);
  const args = "collect arcs . --out data --preset plain";
  const stopped = startColgen(args.split(" "), { cwd });
  await stopped.said(/d-copy.json: the same as/);
  stopped.child.kill("SIGINT");
  const { code, stderr } = await stopped.finished;
  expect(code).toBe(130);
  expect(stderr).toMatch(/a-broken\.json[^]*b-heavy\.json: infeasible/);
  expect(readdirSync(join(cwd, "data"))).toHaveLength(1);

  const resumed = await run(`${args} --time-limit 1`);
  expect(resumed.code).toBe(0);
  expect(resumed.stderr).toMatch(
    /c-good\.json: already[^]*e-hard\.json: .* not solved in 1 s/,
  );

  const mixed = await run("collect arcs c-good.json --out data");
  expect(mixed).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--preset plain"),
  });
});

test.each([
  ["train arcs . --out models", "no examples of arcs"],
  ["train arcs . --out models --kind oak", "--kind"],
  ["evaluate arcs a.json --strategies gnn", "ml-reduced-cost"],
  ["evaluate arcs a.json --models absent", "is not a folder"],
  ["evaluate arcs a.json --skip-classifier --strategies none --log a.json", "not a log"],
])("%s is exit 2", async (line, text) => {
  const { code, stderr } = await runIn(folderWith({ "a.json": routing(1) }))(line);
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining(text) });
});
