import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { TransitProblem, TransitResult } from "@colgen/model";
import { describe, expect, test } from "vitest";
import { colgen, folderWith, FOUR_STOPS, ROOT, serve, start } from "../testing/colgen";
import { FEED_DATE, folderWithFeed } from "../testing/feed";

interface Answer {
  status: string;
  cost?: number;
  reasonNames?: string;
}

const TOWN_BUSES = join(ROOT, "examples/town-buses.json");
const caseFile = (name: string) => join(import.meta.dirname, "cases", name);
const ONE_TRIP = caseFile("one-trip.json");
const read = (...path: string[]) => readFileSync(join(...path), "utf8");
const resultOf = ({ stdout }: { stdout: string }) => JSON.parse(stdout) as TransitResult;

describe("the cases", () => {
  const answers = JSON.parse(read(caseFile("answers.json"))) as Record<string, Answer>;

  test.each(Object.entries(answers))(
    "%s",
    async (name, { status, cost, reasonNames }) => {
      const run = await colgen(["solve", caseFile(name), "--json"]);
      expect(resultOf(run)).toMatchObject({ status, cost: cost ?? null });
      expect(run.code).toBe(reasonNames ? 3 : 0);
      if (reasonNames) return expect(resultOf(run).reason).toContain(reasonNames);

      const checked = await colgen(["check", caseFile(name), "-", "--json"], {
        input: run.stdout,
      });
      const { buses, blocks, duties } = resultOf(run);
      expect(JSON.parse(checked.stdout)).toEqual({
        valid: true,
        faults: [],
        cost,
        buses,
        blocks,
        duties,
      });
    },
  );
});

describe("output", () => {
  test("the text gives blocks, duties and the saving", async () => {
    const { code, stdout } = await colgen(["solve", TOWN_BUSES]);
    expect(code).toBe(0);
    expect(stdout).toMatch(/^Block 1: bus 1, /);
    expect(stdout).toMatch(
      /^ {2}06:00 +06:50 +Station +Harbour +trip out-0600, line 1$/m,
    );
    expect(stdout).toMatch(/^Duty 1: \w+, \d\d:\d\d to \d\d:\d\d, work /m);
    expect(stdout).toMatch(/^status +optimal$/m);
    expect(stdout).toMatch(/^buses +2, running 8 trips.*\nduties +\d.*\nsaving +\d/m);
  });

  test("names stay text", async () => {
    const input = read(TOWN_BUSES).replace("Harbour", "\\u001b[2J\\n");
    expect((await colgen(["solve", "-"], { input })).stdout).toContain(
      "\\u001b[2J\\u000a",
    );
  });

  test("duties and blocks are written as CSV", async () => {
    const cwd = folderWith();
    await colgen(
      ["solve", ONE_TRIP, "--out", "d.csv", "--out", "p.json", "--blocks", "b.csv"],
      { cwd },
    );
    expect(read(cwd, "d.csv")).toContain("\n1,straight,1,1,trip,t1,");
    expect(JSON.parse(read(cwd, "p.json")).cost).toBe(100080);
    expect(read(cwd, "b.csv")).toContain("\n1,1,pull-in,,,06:50,07:10,20,B,,garage,\n");
  });

  test("with no plan, no CSV is written", async () => {
    const cwd = folderWith();
    const run = await colgen(["solve", caseFile("no-relief.json"), "--out", "d.csv"], {
      cwd,
    });
    expect(run.stderr).toContain("d.csv was not written");
    expect(readdirSync(cwd)).toEqual([]);
  });

  test("a result restarts a solve, and fails the check once damaged", async () => {
    const cwd = folderWith();
    await colgen(["solve", ONE_TRIP, "--out", "plan.json"], { cwd });
    const again = await colgen(["solve", ONE_TRIP, "--from", "plan.json", "--json"], {
      cwd,
    });
    expect(resultOf(again).cost).toBe(100080);
    const input = again.stdout.replace('"straight"', '"split"');
    const run = await colgen(["check", ONE_TRIP, "-"], { input });
    expect(run.code).toBe(3);
    expect(run.stdout).toContain("has 1 piece, under the minPieces of 2");
  });
});

test.each([
  [[ONE_TRIP, "--customers", "1"], "--customers applies to routing"],
  [[ONE_TRIP, "--fleet", "1"], "--fleet applies to routing"],
  [[ONE_TRIP, "--relaxation", "ng8"], "relaxation: applies to routing"],
  [["feed.zip", ...FEED_DATE, "--rounding", "none"], "--rounding applies to routing"],
  [[ONE_TRIP, ...FEED_DATE], "--date applies to GTFS"],
  [[FOUR_STOPS, "--rules", "rules.json"], "--rules applies to GTFS"],
  [[ONE_TRIP, "--from", FOUR_STOPS], "this is a problem, not a plan"],
  [[ONE_TRIP, "--out", "plan.sol"], "must end in .json, .csv or .txt"],
  [[ONE_TRIP, "--out", "plan.txt"], "not a GTFS feed"],
  [[ONE_TRIP, "--out", "a.csv", "--blocks", "./a.csv"], "--out names it too"],
  [[FOUR_STOPS, "--blocks", "a.csv"], "a routing problem has no blocks"],
  [[".", ...FEED_DATE, "--out", "trips.txt"], "the problem's own file"],
  [
    ["feed.zip", ...FEED_DATE, "--rules", "rules.json", "--out", "rules.json"],
    "own file",
  ],
  [["feed.zip"], "2024-05-01"],
])("refusal %#, of %j", async (args, cause) => {
  const run = await colgen(["solve", ...args], { cwd: folderWithFeed() });
  expect(run).toMatchObject({ code: 2, stdout: "" });
  expect(run.stderr).toContain(cause);
});

test("a generated timetable is the same each time, and converts to itself", async () => {
  const args = ["generate", "transit", "--trips", "12", "--seed", "3"];
  const { stdout } = await colgen(args);
  expect((JSON.parse(stdout) as TransitProblem).trips).toHaveLength(12);
  expect((await colgen(args)).stdout).toBe(stdout);
  expect((await colgen(["convert", "-"], { input: stdout })).stdout).toBe(stdout);
});

describe("GTFS", () => {
  test("a date is enough: it says what it assumed, and fills in block_id", async () => {
    const [feed, cwd] = [folderWithFeed(), folderWith()];
    const args = [join(feed, "feed.zip"), ...FEED_DATE];
    const run = await colgen(["solve", ...args, "--json", "--out", "trips.txt"], { cwd });
    expect(resultOf(run)).toMatchObject({ status: "optimal", buses: 2 });
    expect(run.stderr).toMatch(/^assumed: .*--depot/m);
    expect(read(cwd, "trips.txt")).toMatch(/,block_id\nr1,s,out,(\S+)\nr1,s,back,\1\n/);
    expect(
      (await colgen(["check", feed, "-", ...FEED_DATE], { input: run.stdout })).code,
    ).toBe(0);
  });

  test("the flags shape the problem", async () => {
    const flags = ["--routes", "2", "--depot", "B", "--rules", "rules.json"];
    const run = await colgen(["convert", ".", ...FEED_DATE, ...flags], {
      cwd: folderWithFeed(),
    });
    const { places, depot, ...rest } = JSON.parse(run.stdout) as TransitProblem;
    expect(rest).toMatchObject({
      trips: [{ id: "loop" }],
      dutyTypes: [{ id: "any" }],
      busCost: 1000,
    });
    expect(places.find(({ id }) => id === depot)?.lat).toBe(50.1);
  });
});

describe("on a master", () => {
  test("solve and check answer as they do here", async () => {
    const server = ["--server", (await serve(["master"])).address];
    const args = ["solve", TOWN_BUSES, "--json", "--threads", "1"];
    const [here, there] = [await colgen(args), await colgen([...args, ...server])];
    expect({ ...resultOf(there), stats: 0 }).toEqual({ ...resultOf(here), stats: 0 });
    const run = await colgen(["check", TOWN_BUSES, "-", ...server], {
      input: there.stdout,
    });
    expect(run.stdout).toMatch(/^plan +valid$/m);
  });

  test("the library reads a feed, and solves it here and there", async () => {
    const program = `import { connect, readProblem, solve } from "colgen";
      const [feed, address] = process.argv.slice(1);
      const problem = await readProblem(feed, { date: "2024-05-01", rules: feed + "/rules.json" });
      const [here, there] = [await solve(problem), await connect(address).solve(problem)];
      console.log(here.cost, there.cost, (await connect(address).check(problem, here)).valid);`;
    const { address } = await serve(["master"]);
    const args = ["--input-type=module", "-e", program, folderWithFeed(), address];
    const run = await start(process.execPath, args, { cwd: ROOT }).finished;
    expect(run.stdout).toBe("2360 2360 true\n");
    expect(run.stderr).toContain("assumed: ");
  });
});
