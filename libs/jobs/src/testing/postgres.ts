import { execFile, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import pg from "pg";

const INSTALLED = "/usr/lib/postgresql";
const START_MILLISECONDS = 30_000;
const SETTINGS = [
  "listen_addresses=127.0.0.1",
  "unix_socket_directories=",
  "fsync=off",
  "full_page_writes=off",
  "shared_buffers=16MB",
  "dynamic_shared_memory_type=mmap",
];

export const PASSWORD = "open-sesame";

export type Postgres = Awaited<ReturnType<typeof startPostgres>>;

/** Debian's PostgreSQL on a free loopback port, in a folder of its own. Call `close`. */
export async function startPostgres() {
  const bin = findPrograms();
  const folder = fs.mkdtempSync(join(tmpdir(), "colgen-postgres-"));
  const [data, passwordFile] = [join(folder, "data"), join(folder, "password")];
  fs.writeFileSync(passwordFile, PASSWORD);
  const owner = await chooseOwner();
  if (owner)
    for (const path of [folder, passwordFile]) fs.chownSync(path, owner.uid, owner.gid);
  const options = { ...owner, cwd: folder, env: { LC_ALL: "C" } };
  const flags = ["--no-sync", "--auth=password", "--encoding=UTF8", "--username=colgen"];
  await promisify(execFile)(
    join(bin, "initdb"),
    [...flags, `--pwfile=${passwordFile}`, data],
    options,
  );

  const port = await freePort();
  const urlOf = (name: string) =>
    `postgres://colgen:${PASSWORD}@127.0.0.1:${port}/${name}`;
  const url = urlOf("postgres");
  let server: ChildProcess | undefined;
  let databases = 0;

  /** Each of PostgreSQL's processes leads its own group, so they are signalled one by one. */
  function signal(name: NodeJS.Signals) {
    if (!server?.pid) return;
    server.kill(name);
    for (const pid of childrenOf(server.pid)) {
      try {
        process.kill(pid, name);
      } catch {
        // It has just ended.
      }
    }
  }

  async function start() {
    const args = ["-D", data, "-p", String(port), ...SETTINGS.flatMap((s) => ["-c", s])];
    const child = spawn(join(bin, "postgres"), args, { ...options, stdio: "pipe" });
    server = child;
    let said = "";
    child.stderr.on("data", (text) => (said = (said + text).slice(-2000)));
    const deadline = Date.now() + START_MILLISECONDS;
    while (!(await query(url, "SELECT 1").catch(() => false))) {
      if (child.exitCode !== null || Date.now() > deadline)
        throw new Error(`PostgreSQL did not start: ${said}`);
      await sleep(25);
    }
  }

  /** As in a crash: connections break, and the next start recovers from the log. */
  async function stop() {
    if (server?.exitCode === null && server.signalCode === null) {
      const exited = once(server, "exit");
      signal("SIGCONT");
      server.kill("SIGQUIT");
      await exited;
    }
    server = undefined;
  }

  const stopAtExit = () => {
    signal("SIGCONT");
    server?.kill("SIGQUIT");
  };
  process.on("exit", stopAtExit);
  await start();
  return {
    url,
    port,
    start,
    stop,
    freeze: () => signal("SIGSTOP"),
    thaw: () => signal("SIGCONT"),
    /** The URL of a new, empty database. */
    async createDatabase() {
      const name = `test_${++databases}`;
      await query(url, `CREATE DATABASE ${name}`);
      return urlOf(name);
    },
    async close() {
      await stop();
      process.off("exit", stopAtExit);
      fs.rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** Runs SQL on a connection of its own, and returns the last statement's rows. */
export async function query(url: string, text: string, values?: unknown[]) {
  const client = new pg.Client(url).on("error", () => {});
  try {
    await client.connect();
    return [await client.query(text, values)].flat().at(-1)?.rows ?? [];
  } finally {
    await client.end();
  }
}

/** The processes that this one has started. Linux only. */
export function childrenOf(parent: number): number[] {
  const ids = fs.readdirSync("/proc").filter((name) => /^\d+$/.test(name));
  return ids.map(Number).filter((pid) => {
    try {
      const stat = fs.readFileSync(`/proc/${pid}/stat`, "utf8");
      return Number(stat.slice(stat.lastIndexOf(")")).split(" ")[2]) === parent;
    } catch {
      return false;
    }
  });
}

function findPrograms(): string {
  const versions = fs.existsSync(INSTALLED) ? fs.readdirSync(INSTALLED) : [];
  const bin = versions
    .sort((a, b) => Number(b) - Number(a))
    .map((version) => join(INSTALLED, version, "bin"))
    .find((path) => fs.existsSync(join(path, "initdb")));
  if (!bin) throw new Error("these tests need PostgreSQL: apt-get install postgresql");
  return bin;
}

/** PostgreSQL refuses to run as root. Its package makes this user. */
async function chooseOwner() {
  if (process.getuid?.() !== 0) return undefined;
  const idOf = async (flag: string) =>
    Number((await promisify(execFile)("id", [flag, "postgres"])).stdout);
  return { uid: await idOf("-u"), gid: await idOf("-g") };
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}
