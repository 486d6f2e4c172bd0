import { ColgenError } from "@colgen/model";
import pg from "pg";
import {
  CHANNEL,
  Refusal,
  type Connections,
  type Database,
  type Listener,
  type Session,
} from "./database";

/** A frozen or cut-off server says nothing, so only time tells. No statement moves over a few MB. */
const CONNECT_MILLISECONDS = 5000;
const QUERY_MILLISECONDS = 10_000;
/** The longest that a master which froze inside a transaction may keep others waiting. */
const LONGEST_STALL_SECONDS = 5;
const RECONNECT_MILLISECONDS = 500;
const CLOSE_MILLISECONDS = 500;
const CONNECTIONS = 8;

/** SQLSTATE classes: connection, transaction state, rollback, resources, locks, shutdown, I/O. */
const PASSING = /^(08|25|40|53|55|57|58)/;
/** A wrong password, no such database, and too few rights. */
const MISCONFIGURED = /^(28|3D|42501)/;

/** Connects when first used, and again after any failure. */
export function openPostgres(url: string, lease: number, listener: Listener): Database {
  const config = {
    connectionString: url,
    fallback_application_name: "colgen",
    connectionTimeoutMillis: CONNECT_MILLISECONDS,
    query_timeout: QUERY_MILLISECONDS,
    keepAlive: true,
    keepAliveInitialDelayMillis: QUERY_MILLISECONDS,
  };
  const name = describe(config);
  // A connection's fault also fails the query that meets it, and is reported from there.
  const [shared, reserved] = [CONNECTIONS, 1].map((max) =>
    new pg.Pool({ ...config, max })
      .on("error", ignore)
      .on("connect", (client) => client.on("error", ignore)),
  );
  const explain = (error: unknown): never => {
    throw translate(error, name);
  };
  const sessionOn = (target: pg.Pool | pg.PoolClient): Session => ({
    async query<Row>(text: string, values?: unknown[]) {
      const results = [await target.query(text, values).catch(explain)].flat();
      return results[results.length - 1].rows as Row[];
    },
  });
  const stall = Math.ceil(Math.min(lease, LONGEST_STALL_SECONDS) * 1000);
  const connectionsOf = (pool: pg.Pool): Connections => ({
    ...sessionOn(pool),
    async transaction(work) {
      const client = await pool.connect().catch(explain);
      const session = sessionOn(client);
      let isSound = false;
      try {
        await session.query(
          `BEGIN ISOLATION LEVEL READ COMMITTED;
           SET LOCAL idle_in_transaction_session_timeout = ${stall}`,
        );
        const result = await work(session);
        await session.query("COMMIT");
        isSound = true;
        return result;
      } catch (error) {
        // Dropping a connection rolls back too, and does not wait for a silent server.
        if (!(error instanceof ColgenError && error.code === "unavailable"))
          isSound = await session.query("ROLLBACK").then(Boolean, () => false);
        throw error;
      } finally {
        client.release(!isSound);
      }
    },
  });
  const stopListening = keepListening(config, listener);

  return {
    name,
    isExclusive: false,
    ...connectionsOf(shared),
    reserved: connectionsOf(reserved),
    async close() {
      const patience = new Promise((end) => setTimeout(end, CLOSE_MILLISECONDS).unref());
      const ended = Promise.all([stopListening(), shared.end(), reserved.end()]);
      await Promise.race([ended, patience]);
    },
  };
}

function describe(config: pg.ClientConfig): string {
  try {
    if (/^postgres(ql)?:\/\//.test(config.connectionString ?? "")) {
      const { host, port, database = "" } = new pg.Client(config);
      // An unescaped "/" in a password would put the rest of it here.
      if (!database.includes("@")) return `the database at ${host}:${port}/${database}`;
    }
  } catch (error) {
    const { code, path } = error as NodeJS.ErrnoException;
    if (path) throw new ColgenError("invalid-input", `database URL: ${path}: ${code}`);
  }
  const form =
    "postgres://USER:PASSWORD@HOST:PORT/NAME, with the password percent-encoded";
  throw new ColgenError("invalid-input", `database URL: expected ${form}`);
}

/** The cause is left out, as the driver's errors can hold the connection's settings. */
function translate(error: unknown, name: string): ColgenError {
  const { message, code = "" } = error as NodeJS.ErrnoException;
  if (!(error instanceof pg.DatabaseError) || PASSING.test(code))
    return new ColgenError("unavailable", `${name} is unavailable: ${message || code}`);
  if (MISCONFIGURED.test(code)) return new Refusal(`${name} refuses us: ${message}`);
  return new ColgenError("internal", `${name} failed: ${message}`);
}

function keepListening(config: pg.ClientConfig, listener: Listener): () => Promise<void> {
  let client: pg.Client;
  let timer: NodeJS.Timeout | undefined;
  let stopped = false;
  const connect = () => {
    const own = (client = new pg.Client(config));
    let failed = false;
    const retry = () => {
      if (failed || stopped) return;
      failed = true;
      own.end().catch(ignore);
      timer = setTimeout(connect, RECONNECT_MILLISECONDS);
    };
    own.on("error", retry).on("end", retry);
    own.on("notification", ({ payload = "" }) => listener(payload));
    own
      .connect()
      .then(() => own.query(`LISTEN ${CHANNEL}`))
      .catch(retry);
  };
  connect();
  return () => {
    stopped = true;
    clearTimeout(timer);
    return client.end().catch(ignore);
  };
}

function ignore(): void {}
