import { ColgenError } from "@colgen/model";
import PgBoss from "pg-boss";
import type { Database, Session } from "./database/database";

const NAME = "solve";
/** Not `now()`, which a claim in the same tick of the clock would find too early. */
const AT_ONCE = new Date(0);

/**
 * The order of waiting jobs, in pg-boss. Each call joins the caller's transaction.
 *
 * pg-boss 10 has no heartbeat: it takes a job back only after a time fixed at submission,
 * and lets any worker complete any job. So an entry leaves it when the job starts, and a
 * lease takes over. Its maintenance is off, because that would drop a job that waits long.
 */
export class Queue {
  private constructor(private readonly boss: PgBoss) {}

  /**
   * pg-boss makes and migrates its own schema, under its own lock. Of two masters that both
   * found none, the second can still meet a duplicate key, and then finds the first one's.
   */
  static open(database: Database): Promise<Queue> {
    return Queue.start(database).catch((error: unknown) => {
      if (error instanceof ColgenError && error.code === "unavailable") throw error;
      return Queue.start(database);
    });
  }

  private static async start(database: Database): Promise<Queue> {
    const boss = new PgBoss({
      db: adapt(database),
      schema: "colgen_queue",
      supervise: false,
      schedule: false,
    });
    await boss.start();
    await boss.createQueue(NAME);
    return new Queue(boss);
  }

  /** No master takes the entry for `delay` seconds. */
  async add(
    session: Session,
    id: string,
    place: "front" | "back",
    delay = 0,
  ): Promise<void> {
    const priority = place === "front" ? 1 : 0;
    const startAfter = delay > 0 ? delay : AT_ONCE;
    await this.boss.send(NAME, {}, { id, priority, startAfter, db: adapt(session) });
  }

  /** Removes the first entry that no other transaction is taking. */
  async take(session: Session): Promise<string | undefined> {
    // `fetch` swallows errors, which would make an outage look like an empty queue.
    let statement: Promise<unknown> | undefined;
    const db: PgBoss.Db = {
      executeSql: (text, values) => (statement = adapt(session).executeSql(text, values)),
    };
    const entries = await this.boss.fetch(NAME, { db, batchSize: 1 });
    await statement;
    const id = entries.at(0)?.id;
    if (id) await this.remove(session, id);
    return id;
  }

  async remove(session: Session, id: string): Promise<void> {
    await this.boss.deleteJob(NAME, id, { db: adapt(session) });
  }
}

function adapt(session: Session): PgBoss.Db {
  return {
    executeSql: async (text, values) => ({ rows: await session.query(text, values) }),
  };
}
