import { CHANNEL, lock, Refusal, type Database, type Session } from "./database/database";

/** Entry N takes the schema from version N to N + 1. One that has shipped never changes. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE colgen.job (
     id uuid PRIMARY KEY,
     position bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
     state text NOT NULL DEFAULT 'queued'
       CHECK (state IN ('queued', 'running', 'completed', 'failed', 'cancelled')),
     revision integer NOT NULL DEFAULT 0,
     format integer NOT NULL,
     idempotency_key text UNIQUE,
     digest text,
     trace_parent text,
     fence integer NOT NULL DEFAULT 0,
     lease_until timestamptz,
     cancelling boolean NOT NULL DEFAULT false,
     runs integer NOT NULL DEFAULT 0,
     attempts integer NOT NULL DEFAULT 0,
     losses integer NOT NULL DEFAULT 0,
     spent_seconds double precision NOT NULL DEFAULT 0,
     result bytea,
     cost double precision,
     bound double precision,
     reason text,
     created_at timestamptz NOT NULL DEFAULT now(),
     queued_at timestamptz NOT NULL DEFAULT now(),
     started_at timestamptz,
     finished_at timestamptz
   );
   CREATE INDEX job_by_state ON colgen.job (state, position);
   CREATE INDEX job_by_end ON colgen.job (finished_at) WHERE finished_at IS NOT NULL;

   CREATE TABLE colgen.request_part (
     job uuid REFERENCES colgen.job ON DELETE CASCADE,
     part integer,
     bytes bytea NOT NULL,
     PRIMARY KEY (job, part)
   );

   CREATE FUNCTION colgen.announce() RETURNS trigger LANGUAGE plpgsql AS $$
   BEGIN
     NEW.revision := NEW.revision + 1;
     PERFORM pg_notify('${CHANNEL}', NEW.id || ' ' ||
       CASE WHEN NEW.cancelling THEN 'cancelling' ELSE NEW.state END);
     RETURN NEW;
   END $$;
   CREATE TRIGGER announce BEFORE INSERT OR UPDATE OF state, result, cancelling
     ON colgen.job FOR EACH ROW EXECUTE FUNCTION colgen.announce();`,
];

/** Brings the schema up to date, wholly or not at all. Masters may start together. */
export function migrate(database: Database, migrations = MIGRATIONS): Promise<void> {
  return database.transaction(async (session) => {
    await lock(session, "migration");
    const version = await readVersion(session);
    refuseNewerSchema(database, version, migrations.length);
    for (let next = version; next < migrations.length; next++) {
      await session.query(migrations[next]);
      await session.query("UPDATE colgen.schema_version SET version = $1", [next + 1]);
    }
  });
}

export function refuseNewerSchema(
  { name }: Database,
  version: number,
  known = MIGRATIONS.length,
): void {
  if (version <= known) return;
  throw new Refusal(
    `${name} has version ${version} of the jobs schema, and this colgen knows only up to ${known}; upgrade colgen`,
  );
}

async function readVersion(session: Session): Promise<number> {
  // Looked up first, so that a role that may not create schemas can use one that exists.
  const tables = await session.query(
    "SELECT 1 FROM pg_tables WHERE schemaname = 'colgen' AND tablename = 'schema_version'",
  );
  if (tables.length === 0) {
    await session.query(
      `CREATE SCHEMA IF NOT EXISTS colgen;
       CREATE TABLE colgen.schema_version (version integer NOT NULL);
       INSERT INTO colgen.schema_version VALUES (0)`,
    );
  }
  const [{ version }] = await session.query<{ version: number }>(
    "SELECT version FROM colgen.schema_version",
  );
  return version;
}
