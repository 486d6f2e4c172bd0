import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import {
  childrenOf,
  PASSWORD,
  query,
  startPostgres,
  type Postgres,
} from "@colgen/jobs/testing";
import { connect, readProblem } from "@colgen/sdk";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import {
  colgen,
  folderWith,
  FOUR_STOPS,
  FOUR_STOPS_COST,
  serve,
} from "../testing/colgen";
import { hardProblem } from "../testing/problems";

let postgres: Postgres;
beforeAll(async () => void (postgres = await startPostgres()));
afterAll(() => postgres.close());

const eventually = <T>(check: () => T) =>
  vi.waitFor(check, { timeout: 60_000, interval: 50 });
const LONG = { timeLimit: 600 };

async function master(url: string, ...flags: string[]) {
  const server = await serve(["master", "--threads", "1", ...flags], {
    env: { DATABASE_URL: url },
  });
  const solvers = () => childrenOf(server.child.pid!);
  return { ...server, solvers, client: connect(server.address) };
}

/** A zombie has ended too: a container may have nothing that reaps it. */
function isRunning(pid: number): boolean {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

test("the commands work, on a database that version 1 wrote", async () => {
  const url = await postgres.createDatabase();
  await query(
    url,
    readFileSync(join(import.meta.dirname, "cases/jobs-version-1.sql"), "utf8"),
  );
  const { address, client, child, finished } = await master(url, "--keep-jobs", "100000");
  const jobs = (...args: string[]) => colgen(["jobs", ...args, "--server", address]);

  const stored = (await client.listJobs()).jobs;
  const [queued, completed] = await Promise.all(
    stored.map(({ id }) => client.watchJob(id)),
  );
  expect(queued).toMatchObject({
    state: "completed",
    result: { status: "optimal", buses: 1 },
  });
  expect(completed).toMatchObject({
    runs: 1,
    result: { cost: FOUR_STOPS_COST, unserved: [] },
  });
  expect(completed.result).not.toHaveProperty("vehiclesBound");

  const folder = folderWith();
  const keyed = ["submit", FOUR_STOPS, "--json", "--idempotency-key", "monday"];
  const [again, other, waited, got, unknown] = await Promise.all([
    jobs(...keyed),
    jobs(...keyed, "--seed", "2"),
    jobs("submit", FOUR_STOPS, "--customers", "1", "--wait", "--json"),
    jobs("get", completed.id, "--out", join(folder, "plan.sol")),
    jobs("get", "nonsense"),
  ]);
  expect(JSON.parse(again.stdout)).toEqual({ id: completed.id });
  expect(other).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("a different request"),
  });
  expect(JSON.parse(waited.stdout)).toMatchObject({
    state: "completed",
    result: { vehicles: 1, vehiclesBound: 1, routes: [{}] },
  });
  expect(got.stdout).toMatch(/state +completed[^]*status +optimal/);
  expect(readFileSync(join(folder, "plan.sol"), "utf8")).toContain("136");
  expect(unknown).toMatchObject({
    code: 2,
    stderr: 'colgen: there is no job "nonsense"\n',
  });

  expect((await jobs("delete", completed.id)).code).toBe(0);
  expect(JSON.parse((await jobs("list", "--json")).stdout).jobs).toHaveLength(2);
  child.kill("SIGTERM");
  const { code, stderr } = await finished;
  expect(code).toBe(0);
  expect(stderr).toMatch(new RegExp(`job completed.*${queued.id}`));
  expect(stderr).not.toContain(PASSWORD);
});

test("a job outlives a frozen master and a killed one, and keeps its plan", async () => {
  const url = await postgres.createDatabase();
  const flags = ["--job-lease", "1", "--job-attempts", "1"];
  const first = await master(url, ...flags);
  const { id } = await first.client.submitJob(JSON.parse(hardProblem()), LONG);
  const reached = (client: typeof first.client, runs: number) =>
    eventually(async () => {
      const job = await client.getJob(id);
      expect(job).toMatchObject({
        state: "running",
        runs,
        cost: expect.any(Number),
        bound: expect.any(Number),
      });
      return job;
    });
  const before = await reached(first.client, 1);

  first.child.kill("SIGSTOP");
  const second = await master(url, ...flags);
  await reached(second.client, 2);
  first.child.kill("SIGCONT");
  await first.said(/job is no longer ours/);

  const orphans = second.solvers();
  expect(orphans).toHaveLength(1);
  second.child.kill("SIGKILL");
  await eventually(() => expect(orphans.filter(isRunning)).toEqual([]));
  await reached(first.client, 3);
  const { state, result } = await first.client.cancelJob(id);
  expect(state).toBe("cancelled");
  expect(result!.cost).toBeLessThanOrEqual(before.cost!);
  expect(result!.bound).toBeGreaterThanOrEqual(before.bound!);
  expect(result).not.toHaveProperty("replan");
  expect(await first.client.check(JSON.parse(hardProblem()), result!)).toMatchObject({
    valid: true,
  });
});

test("a job that crashes its solver fails with a reason, and harms no other", async () => {
  const { client, solvers } = await master(
    await postgres.createDatabase(),
    "--job-attempts",
    "1",
    "--max-jobs",
    "2",
  );
  const problem = JSON.parse(hardProblem());
  problem.customers.length = 100;
  const begin = async () => {
    const { id } = await client.submitJob(problem, LONG);
    await eventually(async () => expect((await client.getJob(id)).cost).not.toBeNull());
    return id;
  };
  const neighbour = await begin();
  const spared = solvers();
  const id = await begin();
  const other = await client.submitJob(await readProblem(FOUR_STOPS));
  for (const pid of solvers()) if (!spared.includes(pid)) process.kill(pid, "SIGKILL");
  expect(await client.watchJob(id)).toMatchObject({
    state: "failed",
    reason: expect.stringContaining(
      "attempt 1 was the last: the solver's process was killed",
    ),
    result: { status: "feasible" },
  });
  expect(await client.watchJob(other.id)).toMatchObject({
    cost: FOUR_STOPS_COST,
    runs: 1,
  });
  expect(await client.cancelJob(neighbour)).toMatchObject({
    state: "cancelled",
    runs: 1,
  });
});

test("without a database, jobs are in a folder that one master holds, and survive a kill", async () => {
  const env = { XDG_STATE_HOME: folderWith(), DATABASE_URL: "" };
  const folder = join(env.XDG_STATE_HOME, "colgen");
  const first = await serve(["master", "--max-jobs", "0"], { env });
  const problem = await readProblem(FOUR_STOPS);
  const client = connect(first.address);
  expect(existsSync(folder)).toBe(false);
  const { id } = await client.submitJob(problem);

  const second = await colgen(
    ["serve", "master", "--listen", "0", "--data-dir", folder],
    { env },
  );
  expect(second).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("in use by another master"),
  });
  first.child.kill("SIGKILL");
  await first.finished;

  const third = await serve(["master", "--data-dir", folder], { env });
  expect(await connect(third.address).watchJob(id)).toMatchObject({
    state: "completed",
    cost: FOUR_STOPS_COST,
  });
});
