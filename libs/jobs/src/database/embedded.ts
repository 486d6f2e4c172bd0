import { existsSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { ColgenError, distPath } from "@colgen/model";
import PQueue from "p-queue";
import {
  Refusal,
  type Connections,
  type Database,
  type Listener,
  type Session,
} from "./database";
import { FILES, type Reply, type Statement } from "./embedded-messages";

export function holdsJobs(folder: string): boolean {
  return existsSync(join(folder, FILES));
}

/** PGlite on a thread of its own, since each statement blocks. The folder must be locked. */
export function openEmbedded(folder: string, listener: Listener): Database {
  const name = `the database in ${folder}`;
  let worker: Worker | undefined;
  let closed = false;
  let pending: { resolve(rows: unknown[]): void; reject(error: Error): void } | undefined;

  function start(): Worker {
    const script = distPath("pglite.thread.js");
    let cause = "its thread ended";
    return new Worker(script, { workerData: folder, execArgv: [] })
      .on("message", (reply: Reply) => {
        if ("notice" in reply) listener(reply.notice);
        else if ("rows" in reply) pending?.resolve(reply.rows);
        else
          pending?.reject(new ColgenError("internal", `${name} failed: ${reply.error}`));
      })
      .on("error", (error) => (cause = error.message))
      .on("exit", () => {
        worker = undefined;
        pending?.reject(new Refusal(`${name} cannot be used: ${cause}`));
      });
  }

  const send = (statement: Statement) =>
    new Promise<unknown[]>((resolve, reject) => {
      if (closed) throw new ColgenError("unavailable", `${name} is closed`);
      pending = { resolve, reject };
      (worker ??= start()).postMessage(statement);
    });
  const session: Session = {
    query: <Row>(text: string, values?: unknown[]) =>
      send({ text, values }) as Promise<Row[]>,
  };
  // There is one connection, so a transaction must have it alone.
  const turns = new PQueue({ concurrency: 1 });
  const connectionsAt = (priority: number): Connections => ({
    query: (text, values) => turns.add(() => session.query(text, values), { priority }),
    transaction: (work) =>
      turns.add(
        async () => {
          await session.query("BEGIN");
          try {
            const result = await work(session);
            await session.query("COMMIT");
            return result;
          } catch (error) {
            if (worker) await session.query("ROLLBACK");
            throw error;
          }
        },
        { priority },
      ),
  });

  return {
    name,
    isExclusive: true,
    ...connectionsAt(0),
    reserved: connectionsAt(1),
    close: () =>
      turns.add(async () => {
        try {
          if (worker) await send(null);
        } finally {
          closed = true;
          await worker?.terminate();
        }
      }),
  };
}
