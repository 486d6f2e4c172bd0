import { once } from "node:events";
import { ColgenError, hasEnded } from "@colgen/model";
import { silentTelemetry } from "@colgen/telemetry";
import {
  afterAll,
  beforeAll,
  beforeEach,
  describe,
  expect,
  onTestFinished,
  test,
  vi,
} from "vitest";
import type { Perform, Work } from "./attempt";
import { NotStarted } from "./blameless";
import { openPostgres } from "./database/postgres";
import { Jobs } from "./jobs";
import { Leases } from "./leases";
import { migrate, MIGRATIONS } from "./migrations";
import { Queue } from "./queue";
import type { JobSettings } from "./settings";
import { PASSWORD, query, startPostgres, type Postgres } from "./testing/postgres";

let postgres: Postgres;
let url: string;
beforeAll(async () => void (postgres = await startPostgres()));
beforeEach(async () => void (url = await postgres.createDatabase()));
afterAll(() => postgres.close());

const request = Buffer.from("problem");
const planOf = (cost: number) => ({
  result: Buffer.from(`plan ${cost}`),
  cost,
  bound: 1,
});
const eventually = <T>(check: () => T) =>
  vi.waitFor(check, { timeout: 30_000, interval: 20 });

const atOnce: Perform = async () => planOf(7);
const untilStopped: Perform = async ({ signal, onSnapshot }) => {
  onSnapshot(planOf(9));
  if (!signal.aborted) await once(signal, "abort");
  return planOf(8);
};

function create(settings: Partial<JobSettings> = {}, answer = atOnce) {
  const perform = vi.fn(answer);
  const telemetry = silentTelemetry();
  const defaults = { maxJobs: 2, maxQueue: 100, attempts: 3, lease: 30, keepDays: 1 };
  const jobs = new Jobs(
    { databaseUrl: url, ...defaults, ...settings },
    perform,
    telemetry,
  );
  onTestFinished(() => jobs.close());
  return { jobs, perform, telemetry };
}

async function master(settings?: Partial<JobSettings>, answer?: Perform) {
  const made = create(settings, answer);
  await made.jobs.start();
  const store = await made.jobs.store();
  const ended = async (id: string) => {
    for await (const job of store.watch(id, new AbortController().signal))
      if (hasEnded(job)) return job;
    throw new Error("the watch ended before the job");
  };
  const saved = (id: string, cost: number) =>
    eventually(async () => expect((await store.get(id)).cost).toBe(cost));
  return { ...made, store, ended, saved };
}

function connect() {
  const database = openPostgres(url, 30, () => {});
  onTestFinished(() => database.close());
  return database;
}

describe("submitting", () => {
  test("two masters that start together run each job once, with its whole request", async () => {
    const masters = await Promise.all([master(), master()]);
    const large = Buffer.alloc(600_000, "0123456");
    const requests = [
      large,
      ...Array.from({ length: 19 }, (_, n) => Buffer.from(`${n}`)),
    ];
    const ids = await Promise.all(
      requests.map((request, n) => masters[n % 2].store.submit({ request })),
    );
    for (const { id } of ids)
      expect(await masters[0].ended(id)).toMatchObject({
        state: "completed",
        runs: 1,
        ...planOf(7),
      });
    const seen = masters.flatMap(({ perform }) =>
      perform.mock.calls.map(([work]) => Buffer.concat(work.request)),
    );
    expect(seen.map(String).sort()).toEqual(requests.map(String).sort());
  });

  test("one key makes one job, under a race and with the queue full", async () => {
    const masters = await Promise.all(
      [0, 1].map(() => master({ maxJobs: 0, maxQueue: 1 })),
    );
    const keyed = { request, idempotencyKey: "it's; mine", digest: "a" };
    const answers = await Promise.all(
      Array.from({ length: 12 }, (_, n) => masters[n % 2].store.submit(keyed)),
    );
    expect(new Set(answers.map(({ id }) => id)).size).toBe(1);
    expect(answers.filter(({ created }) => created)).toHaveLength(1);
    await expect(
      masters[0].store.submit({ ...keyed, digest: "b" }),
    ).rejects.toMatchObject({ code: "conflict" });
  });

  test("the queue's bound holds across masters, and a refusal leaves nothing", async () => {
    const masters = await Promise.all(
      [0, 1].map(() => master({ maxJobs: 0, maxQueue: 3 })),
    );
    const answers = await Promise.all(
      Array.from({ length: 16 }, (_, n) =>
        masters[n % 2].store.submit({ request }).then(
          () => "accepted",
          (error) => error.code,
        ),
      ),
    );
    expect(answers.sort()).toEqual([
      ...Array(3).fill("accepted"),
      ...Array(13).fill("too-large"),
    ]);
    for (const table of ["colgen.job", "colgen.request_part", "colgen_queue.job"])
      expect(await query(url, `SELECT 1 FROM ${table}`)).toHaveLength(3);
  });
});

test("jobs are listed in pages, cancelled, deleted, and refused by name", async () => {
  const { store } = await master({ maxJobs: 0 });
  const ids = [];
  for (let n = 0; n < 11; n++) ids.unshift((await store.submit({ request })).id);
  const first = await store.list({ pageSize: 6 });
  const second = await store.list({ pageSize: 6, pageToken: first.nextPageToken });
  expect([...first.jobs, ...second.jobs].map(({ id }) => id)).toEqual(ids);
  expect(second.nextPageToken).toBeUndefined();

  await expect(store.delete(ids[0])).rejects.toThrow("is queued; cancel it first");
  expect(await store.cancel(ids[0])).toMatchObject({ state: "cancelled", runs: 0 });
  expect((await store.list({ state: "cancelled" })).jobs).toMatchObject([{ id: ids[0] }]);
  await store.delete(ids[0]);
  for (const id of [ids[0], "'; --\0"])
    await expect(store.get(id)).rejects.toMatchObject({ code: "not-found" });
  await expect(store.list({ state: "done" })).rejects.toThrow("request.state");
  await expect(store.list({ pageToken: "x" })).rejects.toThrow("request.pageToken");
  await expect(store.submit({ request, idempotencyKey: "\0" })).rejects.toThrow(
    "idempotencyKey",
  );
});

describe("running", () => {
  test("cancelling through another master stops the run, and keeps its plan", async () => {
    const [owner, other] = [await master({}, untilStopped), await master({ maxJobs: 0 })];
    const { id } = await other.store.submit({ request });
    await other.saved(id, 9);
    expect(await other.store.cancel(id)).toMatchObject({ state: "cancelled", cost: 8 });
    expect(owner.perform).toHaveBeenCalledOnce();
  });

  test.each([
    [new Error("out of\0memory"), 3, "attempt 3 was the last: out of\\0memory"],
    [new ColgenError("invalid-input", "no such model"), 1, "no such model"],
  ])("a job that throws %s fails with its reason", async (error, attempts, reason) => {
    const { store, ended, telemetry } = await master({}, () => Promise.reject(error));
    const { id } = await store.submit({ request });
    expect(await ended(id)).toMatchObject({ state: "failed", attempts, reason });
    await eventually(async () =>
      expect(await telemetry.registry.metrics()).toContain(
        'colgen_jobs_total{outcome="failed"} 1',
      ),
    );
  });

  test("a master that closes hands its job back, with its plan and no attempt used", async () => {
    const first = await master({ attempts: 1 }, untilStopped);
    const traceParent = `00-${"1".repeat(32)}-${"2".repeat(16)}-01`;
    const { id } = await first.store.submit({ request, traceParent });
    await first.saved(id, 9);
    await first.jobs.close();
    const second = await master({ attempts: 1 });
    expect(await second.ended(id)).toMatchObject({
      state: "completed",
      runs: 2,
      attempts: 1,
    });
    expect(await query(url, "SELECT losses FROM colgen.job")).toEqual([{ losses: 0 }]);
    const [work] = second.perform.mock.calls[0];
    expect(work).toMatchObject({ saved: planOf(8).result, traceParent });
    expect(work.spent).toBeGreaterThan(0);
  });

  test("a silent master loses its job, and can write to it no more", async () => {
    const { store } = await master({ maxJobs: 0, lease: 0.4 });
    const { id } = await store.submit({ request });
    const database = connect();
    const silent = new Leases(database, await Queue.open(database), {
      lease: 0.1,
      attempts: 1,
    });
    const lease = (await silent.claim())!;
    const heir = await master({}, untilStopped);
    await heir.saved(id, 9);

    expect(await silent.renew([lease])).toEqual([]);
    expect(await silent.save(lease, planOf(1), 0)).toBe(false);
    expect(await silent.complete(lease, planOf(1))).toBe(false);
    expect(await silent.release(lease, { kind: "failed" })).toBeUndefined();
    expect(await store.get(id)).toMatchObject({
      state: "running",
      cost: 9,
      runs: 2,
      attempts: 1,
    });
  });

  test("a result that comes during an outage is kept, and no attempt is used", async () => {
    let finish = () => {};
    const perform = (work: Work) =>
      new Promise<ReturnType<typeof planOf>>((resolve) => {
        work.onSnapshot(planOf(9));
        finish = () => resolve(planOf(7));
      });
    const { jobs, store, saved, ended } = await master({}, perform);
    const { id } = await store.submit({ request });
    await saved(id, 9);
    await postgres.stop();
    finish();
    await eventually(() => expect(jobs.isReady).toBe(false));
    await expect(store.submit({ request })).rejects.toMatchObject({
      code: "unavailable",
    });
    const late = create().jobs;
    await late.start();
    expect(late.isReady).toBe(false);

    await postgres.start();
    expect(await ended(id)).toMatchObject({ state: "completed", cost: 7, runs: 1 });
    await eventually(() => expect([jobs.isReady, late.isReady]).toEqual([true, true]));
  });
});

describe("faults that are not the job's", () => {
  test("a job in a later format waits, unharmed, and holds up no other", async () => {
    const { store } = await master({ maxJobs: 0 });
    const later = await store.submit({ request });
    await query(url, "UPDATE colgen.job SET format = 2");
    const { id } = await store.submit({ request });
    const old = await master({ maxJobs: 1 });
    expect(await old.ended(id)).toMatchObject({ state: "completed" });
    await query(url, "UPDATE colgen.job SET format = 1");
    expect(await store.get(later.id)).toMatchObject({
      state: "queued",
      runs: 0,
      attempts: 0,
    });
    await query(
      url,
      "UPDATE colgen_queue.job SET start_after = start_after - interval '30 s'",
    );
    expect(await old.ended(later.id)).toMatchObject({ state: "completed", runs: 1 });
  });

  test("a master that starts no solver uses no attempt, and stands aside", async () => {
    const sick = await master({ attempts: 1, maxJobs: 1 }, () =>
      Promise.reject(new NotStarted("ENOMEM")),
    );
    const { id } = await sick.store.submit({ request });
    await eventually(() => expect(sick.jobs.isReady).toBe(false));
    expect(await (await master()).ended(id)).toMatchObject({
      state: "completed",
      attempts: 1,
    });
    expect(sick.perform).toHaveBeenCalledTimes(3);
  });

  test("jobs that have lost two masters run alone, and in their turn", async () => {
    const { store } = await master({ maxJobs: 0 });
    const ids = [];
    for (let n = 0; n < 3; n++) ids.push((await store.submit({ request })).id);
    await query(url, "UPDATE colgen.job SET losses = 2 WHERE id = $1", [ids[1]]);
    const runningBeside = [];
    const { ended } = await master({ maxJobs: 3 }, async () => {
      runningBeside.push(
        await query(url, "SELECT id FROM colgen.job WHERE state = 'running'"),
      );
      return planOf(7);
    });
    await ended(ids[2]);
    expect(runningBeside).toEqual(ids.map((id) => [{ id }]));
  });

  test("a silence is a loss, unless it began before an outage ended", async () => {
    const database = connect();
    const { jobs, store } = await master({ maxJobs: 0 });
    await store.submit({ request });
    await jobs.close();
    const leases = new Leases(database, await Queue.open(database), {
      lease: 0,
      attempts: 1,
    });
    const lossesAfter = async (silentSince, secondsSinceOutage?) => {
      await leases.claim();
      await database.query(`UPDATE colgen.job SET lease_until = ${silentSince}`);
      expect(await leases.reap(secondsSinceOutage)).toMatchObject({ state: "queued" });
      return (await database.query("SELECT losses FROM colgen.job"))[0].losses;
    };
    expect(await lossesAfter("pg_postmaster_start_time() - interval '1 s'")).toBe(0);
    expect(await lossesAfter("now()", 0)).toBe(0);
    expect(await lossesAfter("now()", 60)).toBe(1);
    expect(await lossesAfter("now()")).toBe(2);
  });

  test("a fault is logged with its stack and its job", async () => {
    const error = new TypeError("oops");
    const { store, ended, telemetry } = await master({ attempts: 1 }, () =>
      Promise.reject(error),
    );
    const logged = [];
    const child = (bound) => ({
      ...telemetry.log,
      info() {},
      error: (fields) => logged.push({ ...bound, ...fields }),
    });
    const spy = vi.spyOn(telemetry.log, "child").mockImplementation(child);
    onTestFinished(() => spy.mockRestore());
    const { id } = await store.submit({ request });
    await ended(id);
    expect(logged).toContainEqual({ job: id, error });
  });

  test("leases are renewed while callers hold every connection", async () => {
    const { store, saved } = await master({ lease: 0.4 }, untilStopped);
    const { id } = await store.submit({ request });
    await saved(id, 9);
    const reads = await connect().transaction(async (session) => {
      await session.query("LOCK colgen.request_part");
      const blocked = Array.from({ length: 16 }, () => store.request(id));
      const [{ limit }] = await session.query(
        "SELECT clock_timestamp() + interval '0.6 s' AS limit",
      );
      await eventually(async () =>
        expect(
          await query(url, "SELECT 1 FROM colgen.job WHERE lease_until > $1", [limit]),
        ).toHaveLength(1),
      );
      return blocked;
    });
    expect(await Promise.all(reads)).toHaveLength(16);
  });
});

test("watchers share one poll and one read, and need no notice", async () => {
  const { store, ended } = await master({ maxJobs: 0 });
  const { id } = await store.submit({ request });
  const [get, revisions] = [vi.spyOn(store, "get"), vi.spyOn(store, "revisions")];
  const watches = Array.from({ length: 50 }, () => ended(id));
  await eventually(() => expect(get).toHaveResolved());
  await query(
    url,
    `ALTER TABLE colgen.job DISABLE TRIGGER announce;
     UPDATE colgen.job SET state = 'cancelled', revision = revision + 1`,
  );
  for (const job of await Promise.all(watches)) expect(job.state).toBe("cancelled");
  expect(revisions).toHaveBeenCalledWith([id]);
  // At the start and at the end, and perhaps for a late notice of the submit.
  expect(get.mock.calls.length).toBeLessThanOrEqual(3);
});

test("a job expires after it has ended, and one that waits never does", async () => {
  const { store } = await master({ maxJobs: 0, keepDays: 0.1 / 86_400 });
  const [waiting, ended] = [
    await store.submit({ request }),
    await store.submit({ request }),
  ];
  await query(
    url,
    "UPDATE colgen.job SET state = 'cancelled', finished_at = now() WHERE id = $1",
    [ended.id],
  );
  await eventually(async () =>
    expect((await store.list({})).jobs).toMatchObject([{ id: waiting.id }]),
  );
  expect(await query(url, "SELECT job FROM colgen.request_part")).toEqual([
    { job: waiting.id },
  ]);
});

describe("the schema", () => {
  test("a migration runs once or not at all, and an older colgen then refuses", async () => {
    const { jobs, store } = await master({ maxJobs: 0 });
    await store.submit({ request });
    const database = connect();
    const next = [
      ...MIGRATIONS,
      "ALTER TABLE colgen.job ADD COLUMN extra integer DEFAULT 5",
    ];
    await expect(migrate(database, [...next, "NONSENSE"])).rejects.toThrow(
      "syntax error",
    );
    await Promise.all([migrate(database, next), migrate(database, next)]);
    expect(await query(url, "SELECT extra FROM colgen.job")).toEqual([{ extra: 5 }]);

    await expect(create().jobs.start()).rejects.toMatchObject({
      code: "invalid-input",
      message: expect.stringContaining(`has version ${next.length} of the jobs schema`),
    });
    await eventually(() => expect(jobs.isReady).toBe(false));
  });

  test("a wrong URL is refused without its password", async () => {
    for (const databaseUrl of [
      url.replace(PASSWORD, "s3cret"),
      url.replace(PASSWORD, "s3cret/s3cret"),
      url.replace(PASSWORD, "s3cret").replace("postgres:", "mysql:"),
    ]) {
      const error = await create({ databaseUrl })
        .jobs.start()
        .catch((error) => error);
      expect(error.code).toBe("invalid-input");
      expect(error.stack).not.toContain("s3cret");
    }
  });
});
