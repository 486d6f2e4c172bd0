import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import * as fs from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { Refusal } from "./database";

const SOCKET = /^lock-[0-9a-f]{8}$/;
/** A socket's path holds 104 bytes on macOS, with the name's 14 and a NUL. */
const LONGEST_FOLDER_BYTES = 89;

/**
 * Makes the folder and keeps other masters out of it. Returns a function that lets go.
 *
 * The lock is a listening socket, which the kernel closes when its process dies and keeps
 * open while it is frozen. A process id would mean nothing in another container. Each
 * master listens first and looks for others after, so two can never both miss each other.
 */
export async function lockFolder(folder: string): Promise<() => void> {
  const inUse = new Refusal(
    `${folder} is in use by another master; give each its own folder, or share a database`,
  );
  const server = createServer((socket) => socket.destroy()).unref();
  let handle: number | undefined;
  const release = () => {
    server.close();
    if (handle !== undefined) fs.closeSync(handle);
    handle = undefined;
  };
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (process.platform === "win32") {
      const digest = createHash("sha256").update(fs.realpathSync(folder)).digest("hex");
      await once(server.listen(`\\\\.\\pipe\\colgen-${digest}`), "listening");
      return release;
    }
    if (Buffer.byteLength(folder) > LONGEST_FOLDER_BYTES) {
      if (process.platform !== "linux") throw new Error("its path is too long");
      handle = fs.openSync(folder, "r");
    }
    const base = handle === undefined ? folder : `/proc/self/fd/${handle}`;
    const own = `lock-${randomBytes(4).toString("hex")}`;
    await once(server.listen(join(base, own)), "listening");
    for (const name of fs.readdirSync(folder)) {
      if (name === own || !SOCKET.test(name)) continue;
      if (await isHeld(join(base, name))) throw inUse;
      fs.rmSync(join(folder, name), { force: true });
    }
    return release;
  } catch (error) {
    release();
    const { code, message } = error as NodeJS.ErrnoException;
    if (error === inUse || code === "EADDRINUSE") throw inUse;
    throw new Refusal(`cannot keep jobs in ${folder}: ${message}`);
  }
}

async function isHeld(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, "connect");
    return true;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return code !== "ECONNREFUSED" && code !== "ENOENT";
  } finally {
    socket.destroy();
  }
}
