import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { colgen, DELIVERIES, folderWith } from "../../tools/cli/src/testing/colgen";
import { hardProblem, resultOf } from "../../tools/cli/src/testing/problems";
import { lackOfEngine, launchContainers } from "../testing/launch-containers";
import { launchProcesses } from "../testing/launch-processes";
import { lackOfLoopback } from "../testing/local-containers";
import { expectServicesUsed } from "../testing/metrics";
import { describeNeeding, lackOfPostgres, skipVisibly } from "../testing/needs";
import type { Launcher, Stack } from "../testing/stack";

const VARIABLES = {
  COLGEN_TOKEN: "end-to-end-test-token",
  POSTGRES_PASSWORD: "sesame",
  COLGEN_DRAIN: "0.1",
};
/** Enough to pull the base images and build ours. */
const LAUNCH_MILLISECONDS = 900_000;
const SCRAPE =
  "fetch('http://localhost:9464/metrics').then((r) => r.text()).then(console.log)";

let solvedHere: ReturnType<typeof colgen>;
async function localOptimum() {
  const { cost } = resultOf(
    await (solvedHere ??= colgen(["solve", DELIVERIES, "--json"])),
  );
  return { status: "optimal", cost: expect.closeTo(cost, 4) };
}

const suite = (launch: Launcher) => () => {
  let stack: Stack;
  beforeAll(async () => void (stack = await launch(VARIABLES)), LAUNCH_MILLISECONDS);
  afterAll(() => stack?.stop());

  const call = (args: string[], COLGEN_TOKEN = VARIABLES.COLGEN_TOKEN) =>
    colgen([...args, "--json", "--server", stack.address()], { env: { COLGEN_TOKEN } });
  const answerTo = async (...args: string[]) => {
    const run = await call(args);
    expect(run.code, run.stderr).toBe(0);
    return JSON.parse(run.stdout);
  };
  const metricsOf = async (container: string) =>
    (await stack.exec(container, ["node", "--eval", SCRAPE])).output;

  test("a solve goes through pricing and inference, and has the local optimum", async () => {
    const result = await answerTo("solve", DELIVERIES, "--arc-selection", "ml");
    expect(result).toMatchObject(await localOptimum());
    await expectServicesUsed(metricsOf);
  });

  test("a wrong token is refused", async () => {
    const run = await call(["jobs", "list"], "some-other-token");
    expect(run).toMatchObject({ code: 2, stderr: expect.stringMatching(/token/) });
  });

  test("a job outlives a killed worker and its master's restart", async () => {
    await stack.kill("pricing-2");
    // It cannot end within the drain, as the small one may.
    const hard = join(folderWith({ "hard.json": hardProblem() }), "hard.json");
    const long = await answerTo("jobs", "submit", hard, "--time-limit", "600");
    const ranMoreThan = (runs: number) =>
      vi.waitFor(async () => {
        const job = await answerTo("jobs", "get", long.id);
        expect(job).toMatchObject({ state: "running", attempts: 1 });
        expect(job.runs).toBeGreaterThan(runs);
      }, 60_000);
    const [{ id }] = await Promise.all([
      answerTo("jobs", "submit", DELIVERIES),
      ranMoreThan(0),
    ]);
    await stack.restart("master-1");
    await ranMoreThan(1);
    await answerTo("jobs", "cancel", long.id);
    expect((await call(["jobs", "watch", id])).code).toBe(0);
    expect(await answerTo("jobs", "get", id)).toMatchObject({
      state: "completed",
      result: await localOptimum(),
    });
  });
};

const IN_CONTAINERS = "compose.yaml, in containers";
if (lackOfEngine) skipVisibly(IN_CONTAINERS, lackOfEngine, suite(launchContainers));
else describe(IN_CONTAINERS, suite(launchContainers));

describeNeeding(
  "compose.yaml, as local processes",
  [lackOfLoopback, lackOfPostgres()],
  suite(launchProcesses),
);
