import { randomUUID } from "node:crypto";
import { rename, rm, writeFile } from "node:fs/promises";
import { refusal } from "./failure";

type File = readonly [path: string, content: Uint8Array | string];

/** Writes all the files aside and then renames them, so that none is ever seen in part. A refusal names the first. */
export async function writeWhole(...files: [File, ...File[]]): Promise<void> {
  const suffix = `.${randomUUID()}.tmp`;
  try {
    for (const [path, content] of files)
      await writeFile(path + suffix, content, { flush: true });
    for (const [path] of files) await rename(path + suffix, path);
  } catch (cause) {
    await Promise.allSettled(files.map(([path]) => rm(path + suffix)));
    throw refusal(files[0][0], "cannot be written", cause);
  }
}
