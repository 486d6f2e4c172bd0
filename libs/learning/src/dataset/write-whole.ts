import { rename, rm, writeFile } from "node:fs/promises";
import { refusal } from "../failure";

/** The file appears whole or not at all. */
export async function writeWhole(
  path: string,
  content: Uint8Array | string,
): Promise<void> {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    await writeFile(temporary, content, { flush: true });
    await rename(temporary, path);
  } catch (cause) {
    await Promise.allSettled([rm(temporary)]);
    throw refusal(path, "cannot be written", cause);
  }
}
