import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import { PGlite } from "@electric-sql/pglite";
import { CHANNEL } from "./database";
import { FILES, type Reply, type Statement } from "./embedded-messages";

const reply = (message: Reply) => parentPort?.postMessage(message);
const files = join(workerData as string, FILES);

// A kill during the first start leaves half a database, which never held a job.
const unfinished = `${files}.unfinished`;
if (existsSync(unfinished)) rmSync(files, { recursive: true, force: true });
if (!existsSync(files)) writeFileSync(unfinished, "");
const database = await PGlite.create(files);
rmSync(unfinished, { force: true });
await database.listen(CHANNEL, (notice) => reply({ notice }));

async function run(statement: Statement): Promise<unknown[]> {
  if (!statement) return database.close().then(() => []);
  const { text, values } = statement;
  const results = values
    ? [await database.query(text, values)]
    : await database.exec(text);
  return results.at(-1)?.rows ?? [];
}

parentPort?.on("message", (statement: Statement) => {
  run(statement).then(
    (rows) => reply({ rows }),
    (error: Error) => reply({ error: error.message }),
  );
});
