import PgBoss from "pg-boss";
import type { Database, Session } from "./database/database";

const NAME = "solve";

/**
 * The order of waiting jobs, in pg-boss. Each call joins the caller's transaction.
 *
 * pg-boss 10 has no heartbeat: it takes a job back only after a time fixed at submission,
 * and lets any worker complete any job. So an entry leaves it when the job starts, and a
 * lease takes over. Its maintenance is off, because that would drop a job that waits long.
 */
export class Queue {
  private constructor(private readonly boss: PgBoss) {}

  /** pg-boss makes and migrates its own schema, under its own lock. */
  static async open(database: Database): Promise<Queue> {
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

  async add(session: Session, id: string, place: "front" | "back"): Promise<void> {
    const priority = place === "front" ? 1 : 0;
    await this.boss.send(NAME, {}, { id, priority, db: adapt(session) });
  }

  /** Removes the first entry that no other transaction is taking. */
  async take(session: Session): Promise<string | undefined> {
    // `fetch` swallows errors, which would make an outage look like an empty queue.
    let statement: Promise<unknown> | undefined;
    const db: PgBoss.Db = {
      executeSql: (text, values) => (statement = adapt(session).executeSql(text, values)),
    };
    const entries = await this.boss.fetch(NAME, {
      db,
      batchSize: 1,
      ignoreStartAfter: true,
    });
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
