import { messageOf } from "@colgen/model";
import type { Database } from "./database/database";
import type { Journal } from "./journal";
import type { Leases } from "./leases";
import { refuseNewerSchema } from "./migrations";
import type { Runner } from "./runner";

/**
 * In leases. After a gap in our own contact with the database, other masters may have had
 * the same gap, so they get time to renew before their jobs are taken.
 */
const GAP = 0.75;
const AMNESTY = 0.5;

const EXPIRY = { everySeconds: 60, batch: 20 };
const SECONDS_A_DAY = 86_400;
/** A thousand years. Much more would leave the range of a timestamp. */
const LONGEST_KEEP_DAYS = 365_000;

interface Parts {
  readonly database: Database;
  readonly leases: Leases;
  readonly runner: Runner;
  readonly journal: Journal;
}

/** What a master does at every heartbeat. It also makes up for any notice that was missed. */
export class Upkeep {
  private lastContact = -Infinity;
  private contactSince = 0;
  private outageEnded: number | undefined;
  private nextExpiry = 0;

  constructor(
    private readonly parts: Parts,
    private readonly settings: { lease: number; keepDays: number },
  ) {}

  async run(): Promise<void> {
    const { database, runner, journal } = this.parts;
    await runner.heartbeat();
    const [{ version, queued, overdue }] = await database.reserved.query<
      Record<string, number>
    >(
      `SELECT (SELECT version FROM colgen.schema_version),
         count(*) FILTER (WHERE state = 'queued')::integer AS queued,
         count(*) FILTER (WHERE state = 'running' AND lease_until < now())::integer AS overdue
       FROM colgen.job WHERE state IN ('queued', 'running')`,
    );
    refuseNewerSchema(database, version);
    journal.queued.set(queued);

    const now = performance.now() / 1000;
    const { lease } = this.settings;
    if (now - this.lastContact > GAP * lease) {
      this.contactSince = now;
      if (this.lastContact > -Infinity) this.outageEnded = now;
    }
    this.lastContact = now;
    if (overdue > 0 && now - this.contactSince >= AMNESTY * lease) await this.reap();
    if (queued > 0) runner.wake();
    // Not awaited, so that a long delete holds up no heartbeat.
    if (now >= this.nextExpiry) void this.expire();
  }

  async reap(): Promise<void> {
    const { leases, journal } = this.parts;
    const since = this.outageEnded && performance.now() / 1000 - this.outageEnded;
    for (let job; (job = await leases.reap(since));)
      journal.moved(job.id, job.state, { reason: "its master was lost" });
  }

  private async expire(): Promise<void> {
    const { database, journal } = this.parts;
    const keep = Math.min(this.settings.keepDays, LONGEST_KEEP_DAYS) * SECONDS_A_DAY;
    this.nextExpiry = Infinity;
    try {
      let expired: { id: string }[];
      do {
        expired = await database.query(
          `DELETE FROM colgen.job WHERE id IN (
             SELECT id FROM colgen.job WHERE finished_at < now() - make_interval(secs => $1)
             LIMIT $2 FOR UPDATE SKIP LOCKED)
           RETURNING id`,
          [keep, EXPIRY.batch],
        );
        for (const { id } of expired)
          journal.log.child({ job: id }).info({}, "job expired");
      } while (expired.length === EXPIRY.batch);
      // PGlite has no background process to do this.
      if (database.isExclusive)
        await database.query("VACUUM colgen.job, colgen.request_part, colgen_queue.job");
    } catch (error) {
      journal.log.warn({ reason: messageOf(error) }, "old jobs were not expired");
    }
    this.nextExpiry = performance.now() / 1000 + Math.min(EXPIRY.everySeconds, keep / 2);
  }
}
