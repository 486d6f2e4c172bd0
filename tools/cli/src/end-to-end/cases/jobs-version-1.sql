-- Schema 1 and format 1, from pg_dump: a completed routing job and a queued transit job.
-- Every later colgen must open it, so it is never made again.
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA colgen;
CREATE SCHEMA colgen_queue;
CREATE TYPE colgen_queue.job_state AS ENUM (
    'created',
    'retry',
    'active',
    'completed',
    'cancelled',
    'failed'
);
CREATE FUNCTION colgen.announce() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
   BEGIN
     NEW.revision := NEW.revision + 1;
     PERFORM pg_notify('colgen_jobs', NEW.id || ' ' ||
       CASE WHEN NEW.cancelling THEN 'cancelling' ELSE NEW.state END);
     RETURN NEW;
   END $$;
CREATE FUNCTION colgen_queue.create_queue(queue_name text, options json) RETURNS void
    LANGUAGE plpgsql
    AS $_$
    DECLARE
      table_name varchar := 'j' || encode(sha224(queue_name::bytea), 'hex');
      queue_created_on timestamptz;
    BEGIN
      WITH q as (
      INSERT INTO colgen_queue.queue (
        name,
        policy,
        retry_limit,
        retry_delay,
        retry_backoff,
        expire_seconds,
        retention_minutes,
        dead_letter,
        partition_name
      )
      VALUES (
        queue_name,
        options->>'policy',
        (options->>'retryLimit')::int,
        (options->>'retryDelay')::int,
        (options->>'retryBackoff')::bool,
        (options->>'expireInSeconds')::int,
        (options->>'retentionMinutes')::int,
        options->>'deadLetter',
        table_name
      )
      ON CONFLICT DO NOTHING
      RETURNING created_on
      )
      SELECT created_on into queue_created_on from q;
      IF queue_created_on IS NULL THEN
        RETURN;
      END IF;
      EXECUTE format('CREATE TABLE colgen_queue.%I (LIKE colgen_queue.job INCLUDING DEFAULTS)', table_name);
      EXECUTE format('ALTER TABLE colgen_queue.%1$I ADD PRIMARY KEY (name, id)', table_name);
      EXECUTE format('ALTER TABLE colgen_queue.%1$I ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES colgen_queue.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED', table_name);
      EXECUTE format('ALTER TABLE colgen_queue.%1$I ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES colgen_queue.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED', table_name);
      EXECUTE format('CREATE UNIQUE INDEX %1$s_i1 ON colgen_queue.%1$I (name, COALESCE(singleton_key, '''')) WHERE state = ''created'' AND policy = ''short''', table_name);
      EXECUTE format('CREATE UNIQUE INDEX %1$s_i2 ON colgen_queue.%1$I (name, COALESCE(singleton_key, '''')) WHERE state = ''active'' AND policy = ''singleton''', table_name);
      EXECUTE format('CREATE UNIQUE INDEX %1$s_i3 ON colgen_queue.%1$I (name, state, COALESCE(singleton_key, '''')) WHERE state <= ''active'' AND policy = ''stately''', table_name);
      EXECUTE format('CREATE UNIQUE INDEX %1$s_i4 ON colgen_queue.%1$I (name, singleton_on, COALESCE(singleton_key, '''')) WHERE state <> ''cancelled'' AND singleton_on IS NOT NULL', table_name);
      EXECUTE format('CREATE INDEX %1$s_i5 ON colgen_queue.%1$I (name, start_after) INCLUDE (priority, created_on, id) WHERE state < ''active''', table_name);
      EXECUTE format('ALTER TABLE colgen_queue.%I ADD CONSTRAINT cjc CHECK (name=%L)', table_name, queue_name);
      EXECUTE format('ALTER TABLE colgen_queue.job ATTACH PARTITION colgen_queue.%I FOR VALUES IN (%L)', table_name, queue_name);
    END;
    $_$;
CREATE FUNCTION colgen_queue.delete_queue(queue_name text) RETURNS void
    LANGUAGE plpgsql
    AS $$
    DECLARE
      table_name varchar;
    BEGIN
      WITH deleted as (
        DELETE FROM colgen_queue.queue
        WHERE name = queue_name
        RETURNING partition_name
      )
      SELECT partition_name from deleted INTO table_name;
      EXECUTE format('DROP TABLE IF EXISTS colgen_queue.%I', table_name);
    END;
    $$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE colgen.job (
    id uuid NOT NULL,
    "position" bigint NOT NULL,
    state text DEFAULT 'queued'::text NOT NULL,
    revision integer DEFAULT 0 NOT NULL,
    format integer NOT NULL,
    idempotency_key text,
    digest text,
    trace_parent text,
    fence integer DEFAULT 0 NOT NULL,
    lease_until timestamp with time zone,
    cancelling boolean DEFAULT false NOT NULL,
    runs integer DEFAULT 0 NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    losses integer DEFAULT 0 NOT NULL,
    spent_seconds double precision DEFAULT 0 NOT NULL,
    result bytea,
    cost double precision,
    bound double precision,
    reason text,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    queued_at timestamp with time zone DEFAULT now() NOT NULL,
    started_at timestamp with time zone,
    finished_at timestamp with time zone,
    CONSTRAINT job_state_check CHECK ((state = ANY (ARRAY['queued'::text, 'running'::text, 'completed'::text, 'failed'::text, 'cancelled'::text])))
);
ALTER TABLE colgen.job ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME colgen.job_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE colgen.request_part (
    job uuid NOT NULL,
    part integer NOT NULL,
    bytes bytea NOT NULL
);
CREATE TABLE colgen.schema_version (
    version integer NOT NULL
);
CREATE TABLE colgen_queue.archive (
    id uuid NOT NULL,
    name text NOT NULL,
    priority integer NOT NULL,
    data jsonb,
    state colgen_queue.job_state NOT NULL,
    retry_limit integer NOT NULL,
    retry_count integer NOT NULL,
    retry_delay integer NOT NULL,
    retry_backoff boolean NOT NULL,
    start_after timestamp with time zone NOT NULL,
    started_on timestamp with time zone,
    singleton_key text,
    singleton_on timestamp without time zone,
    expire_in interval NOT NULL,
    created_on timestamp with time zone NOT NULL,
    completed_on timestamp with time zone,
    keep_until timestamp with time zone NOT NULL,
    output jsonb,
    dead_letter text,
    policy text,
    archived_on timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE colgen_queue.job (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    priority integer DEFAULT 0 NOT NULL,
    data jsonb,
    state colgen_queue.job_state DEFAULT 'created'::colgen_queue.job_state NOT NULL,
    retry_limit integer DEFAULT 2 NOT NULL,
    retry_count integer DEFAULT 0 NOT NULL,
    retry_delay integer DEFAULT 0 NOT NULL,
    retry_backoff boolean DEFAULT false NOT NULL,
    start_after timestamp with time zone DEFAULT now() NOT NULL,
    started_on timestamp with time zone,
    singleton_key text,
    singleton_on timestamp without time zone,
    expire_in interval DEFAULT '00:15:00'::interval NOT NULL,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    completed_on timestamp with time zone,
    keep_until timestamp with time zone DEFAULT (now() + '14 days'::interval) NOT NULL,
    output jsonb,
    dead_letter text,
    policy text
)
PARTITION BY LIST (name);
CREATE TABLE colgen_queue.j307ac092263bb1cfb840fdd163206bf31b7e3579c01a1a8a63edd9fe (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    priority integer DEFAULT 0 NOT NULL,
    data jsonb,
    state colgen_queue.job_state DEFAULT 'created'::colgen_queue.job_state NOT NULL,
    retry_limit integer DEFAULT 2 NOT NULL,
    retry_count integer DEFAULT 0 NOT NULL,
    retry_delay integer DEFAULT 0 NOT NULL,
    retry_backoff boolean DEFAULT false NOT NULL,
    start_after timestamp with time zone DEFAULT now() NOT NULL,
    started_on timestamp with time zone,
    singleton_key text,
    singleton_on timestamp without time zone,
    expire_in interval DEFAULT '00:15:00'::interval NOT NULL,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    completed_on timestamp with time zone,
    keep_until timestamp with time zone DEFAULT (now() + '14 days'::interval) NOT NULL,
    output jsonb,
    dead_letter text,
    policy text,
    CONSTRAINT cjc CHECK ((name = 'solve'::text))
);
CREATE TABLE colgen_queue.queue (
    name text NOT NULL,
    policy text,
    retry_limit integer,
    retry_delay integer,
    retry_backoff boolean,
    expire_seconds integer,
    retention_minutes integer,
    dead_letter text,
    partition_name text,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    updated_on timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE colgen_queue.schedule (
    name text NOT NULL,
    cron text NOT NULL,
    timezone text,
    data jsonb,
    options jsonb,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    updated_on timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE colgen_queue.subscription (
    event text NOT NULL,
    name text NOT NULL,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    updated_on timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE colgen_queue.version (
    version integer NOT NULL,
    maintained_on timestamp with time zone,
    cron_on timestamp with time zone,
    monitored_on timestamp with time zone
);
ALTER TABLE ONLY colgen_queue.job ATTACH PARTITION colgen_queue.j307ac092263bb1cfb840fdd163206bf31b7e3579c01a1a8a63edd9fe FOR VALUES IN ('solve');
INSERT INTO colgen.job OVERRIDING SYSTEM VALUE VALUES ('9d262dcc-8523-4450-bc87-9f6e267ba0d5', 1, 'completed', 5, 1, 'monday', '174bbd2b53646be85a4a1b8258e9fc1692666aecf22b7937484fe8ffecc9efa8', '00-007cb09a49892017eff27c5da1b29853-254afc9f420e8fea-00', 1, '2026-12-21 17:42:57.97711+00', false, 1, 1, 0, 0.7954967420000001, '\x1acb01080112076f7074696d616c1900000000000061402100000000000061402900000000000000003a046e6f6e65423c0a0376616e110000000000004f401a150a01621100000000000014401900000000000018401a150a0161110000000000002240190000000000002440423c0a0376616e1100000000008052401a150a01641100000000000024401900000000000014401a150a01631100000000000032401900000000000024405a210937386cb64d0cd73f11bd54894ad41f8a3f1946d638cbc7168f3f280230043801', 136, 136, NULL, '2026-12-21 17:42:42.286165+00', '2026-12-21 17:42:42.286165+00', '2026-12-21 17:42:42.311734+00', '2026-12-21 17:42:43.169976+00');
INSERT INTO colgen.job OVERRIDING SYSTEM VALUE VALUES ('0d515aee-39fb-426a-a2ec-dd249cdebde3', 2, 'queued', 1, 1, NULL, NULL, '00-031de532ab6669f563126316f99a3a21-04fcce26cfde77dc-00', 0, NULL, false, 0, 0, 0, 0, NULL, NULL, NULL, NULL, '2026-12-21 17:42:45.531236+00', '2026-12-21 17:42:45.531236+00', NULL, NULL);
INSERT INTO colgen.request_part VALUES ('9d262dcc-8523-4450-bc87-9f6e267ba0d5', 0, '\x0ac0010a0a666f75722d73746f707312170a036875621100000000000000001900000000000000001a190a0376616e1803210000000000002440290000000000004940221e0a0161110000000000000000190000000000000840410000000000001040221e0a0162110000000000001040190000000000000840410000000000001840221e0a01631100000000000000001900000000000018c0410000000000001440221e0a01641100000000000020c01900000000000018c0410000000000001440220032066d6f6e646179');
INSERT INTO colgen.request_part VALUES ('0d515aee-39fb-426a-a2ec-dd249cdebde3', 0, '\x2a96040a086f6e652d7472697012080a0667617261676512030a014112030a014d12030a01421a0667617261676522220a20000000000000000000000000000024400000000000002e40000000000000344022220a20000000000000244000000000000000000000000000002840000000000000394022220a200000000000002e40000000000000284000000000000000000000000000002a4022220a20000000000000344000000000000039400000000000002a4000000000000000002a220a2000000000000000000000000000002e4000000000000034400000000000003e402a220a200000000000002e400000000000000000000000000000344000000000000044402a220a2000000000000034400000000000003440000000000000000000000000000034402a220a200000000000003e40000000000000444000000000000034400000000000000000422e0a0274311a0c0a01411100000000008076401a0c0a014d1100000000001078401a0c0a0142110000000000a079404a3b0a08737472616967687410011801210000000000002e40290000000000c072404100000000008076404900000000008076405100000000006ae8404a4a0a0573706c697410021802210000000000002e40290000000000c07240310000000000002e40390000000000805640410000000000c08240490000000000007e405100000000006ae8405100000000006ae84059000000000000f03f2200');
INSERT INTO colgen.schema_version VALUES (1);
INSERT INTO colgen_queue.j307ac092263bb1cfb840fdd163206bf31b7e3579c01a1a8a63edd9fe VALUES ('0d515aee-39fb-426a-a2ec-dd249cdebde3', 'solve', 0, '{}', 'created', 2, 0, 0, false, '1970-01-01 00:00:00+00', NULL, NULL, NULL, '00:15:00', '2026-12-21 17:42:45.531236+00', NULL, '2027-01-04 17:42:45.531236+00', NULL, NULL, 'standard');
INSERT INTO colgen_queue.queue VALUES ('solve', 'standard', NULL, NULL, NULL, NULL, NULL, NULL, 'j307ac092263bb1cfb840fdd163206bf31b7e3579c01a1a8a63edd9fe', '2026-12-21 17:42:41.583479+00', '2026-12-21 17:42:41.583479+00');
INSERT INTO colgen_queue.version VALUES (24, NULL, NULL, NULL);
SELECT pg_catalog.setval('colgen.job_position_seq', 2, true);
ALTER TABLE ONLY colgen.job
    ADD CONSTRAINT job_idempotency_key_key UNIQUE (idempotency_key);
ALTER TABLE ONLY colgen.job
    ADD CONSTRAINT job_pkey PRIMARY KEY (id);
ALTER TABLE ONLY colgen.job
    ADD CONSTRAINT job_position_key UNIQUE ("position");
ALTER TABLE ONLY colgen.request_part
    ADD CONSTRAINT request_part_pkey PRIMARY KEY (job, part);
ALTER TABLE ONLY colgen_queue.archive
    ADD CONSTRAINT archive_pkey PRIMARY KEY (name, id);
ALTER TABLE ONLY colgen_queue.job
    ADD CONSTRAINT job_pkey PRIMARY KEY (name, id);
ALTER TABLE ONLY colgen_queue.j307ac092263bb1cfb840fdd163206bf31b7e3579c01a1a8a63edd9fe
    ADD CONSTRAINT j307ac092263bb1cfb840fdd163206bf31b7e3579c01a1a8a63edd9fe_pkey PRIMARY KEY (name, id);
ALTER TABLE ONLY colgen_queue.queue
    ADD CONSTRAINT queue_pkey PRIMARY KEY (name);
ALTER TABLE ONLY colgen_queue.schedule
    ADD CONSTRAINT schedule_pkey PRIMARY KEY (name);
ALTER TABLE ONLY colgen_queue.subscription
    ADD CONSTRAINT subscription_pkey PRIMARY KEY (event, name);
ALTER TABLE ONLY colgen_queue.version
    ADD CONSTRAINT version_pkey PRIMARY KEY (version);
CREATE INDEX job_by_end ON colgen.job USING btree (finished_at) WHERE (finished_at IS NOT NULL);
CREATE INDEX job_by_state ON colgen.job USING btree (state, "position");
CREATE INDEX archive_i1 ON colgen_queue.archive USING btree (archived_on);
CREATE UNIQUE INDEX j307ac092263bb1cfb840fdd163206bf31b7e3579c01a1a8a63edd9fe_i1 ON colgen_queue.j307ac092263bb1cfb840fdd163206bf31b7e3579c01a1a8a63edd9fe USING btree (name, COALESCE(singleton_key, ''::text)) WHERE ((state = 'created'::colgen_queue.job_state) AND (policy = 'short'::text));
CREATE UNIQUE INDEX j307ac092263bb1cfb840fdd163206bf31b7e3579c01a1a8a63edd9fe_i2 ON colgen_queue.j307ac092263bb1cfb840fdd163206bf31b7e3579c01a1a8a63edd9fe USING btree (name, COALESCE(singleton_key, ''::text)) WHERE ((state = 'active'::colgen_queue.job_state) AND (policy = 'singleton'::text));
CREATE UNIQUE INDEX j307ac092263bb1cfb840fdd163206bf31b7e3579c01a1a8a63edd9fe_i3 ON colgen_queue.j307ac092263bb1cfb840fdd163206bf31b7e3579c01a1a8a63edd9fe USING btree (name, state, COALESCE(singleton_key, ''::text)) WHERE ((state <= 'active'::colgen_queue.job_state) AND (policy = 'stately'::text));
CREATE UNIQUE INDEX j307ac092263bb1cfb840fdd163206bf31b7e3579c01a1a8a63edd9fe_i4 ON colgen_queue.j307ac092263bb1cfb840fdd163206bf31b7e3579c01a1a8a63edd9fe USING btree (name, singleton_on, COALESCE(singleton_key, ''::text)) WHERE ((state <> 'cancelled'::colgen_queue.job_state) AND (singleton_on IS NOT NULL));
CREATE INDEX j307ac092263bb1cfb840fdd163206bf31b7e3579c01a1a8a63edd9fe_i5 ON colgen_queue.j307ac092263bb1cfb840fdd163206bf31b7e3579c01a1a8a63edd9fe USING btree (name, start_after) INCLUDE (priority, created_on, id) WHERE (state < 'active'::colgen_queue.job_state);
ALTER INDEX colgen_queue.job_pkey ATTACH PARTITION colgen_queue.j307ac092263bb1cfb840fdd163206bf31b7e3579c01a1a8a63edd9fe_pkey;
CREATE TRIGGER announce BEFORE INSERT OR UPDATE OF state, result, cancelling ON colgen.job FOR EACH ROW EXECUTE FUNCTION colgen.announce();
ALTER TABLE ONLY colgen.request_part
    ADD CONSTRAINT request_part_job_fkey FOREIGN KEY (job) REFERENCES colgen.job(id) ON DELETE CASCADE;
ALTER TABLE ONLY colgen_queue.j307ac092263bb1cfb840fdd163206bf31b7e3579c01a1a8a63edd9fe
    ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES colgen_queue.queue(name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY colgen_queue.j307ac092263bb1cfb840fdd163206bf31b7e3579c01a1a8a63edd9fe
    ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES colgen_queue.queue(name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY colgen_queue.queue
    ADD CONSTRAINT queue_dead_letter_fkey FOREIGN KEY (dead_letter) REFERENCES colgen_queue.queue(name);
ALTER TABLE ONLY colgen_queue.schedule
    ADD CONSTRAINT schedule_name_fkey FOREIGN KEY (name) REFERENCES colgen_queue.queue(name) ON DELETE CASCADE;
ALTER TABLE ONLY colgen_queue.subscription
    ADD CONSTRAINT subscription_name_fkey FOREIGN KEY (name) REFERENCES colgen_queue.queue(name) ON DELETE CASCADE;
