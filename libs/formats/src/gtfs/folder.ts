import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { LIMITS } from "@colgen/model";
import { readInput } from "../read-input";
import { inputError, inputTooLarge } from "../text/input-error";
import { locateFiles, type FeedFiles } from "./feed-files";

export function isFolder(path: string): Promise<boolean> {
  return stat(path).then(
    (status) => status.isDirectory(),
    () => false,
  );
}

export async function readFolder(path: string): Promise<FeedFiles> {
  const entries = await readdir(path).catch((error: Error) => {
    throw inputError(path, `cannot be read: ${error.message}`);
  });
  const files: FeedFiles = {
    name: path.replace(/(?<=.)[/\\]+$/, ""),
    contents: new Map(),
  };
  let size = 0;
  for (const [file, entry] of locateFiles(path, entries)) {
    const { bytes } = await readInput(join(path, entry));
    size += bytes.length;
    if (size > LIMITS.inputBytes) throw inputTooLarge(path);
    files.contents.set(file, bytes);
  }
  return files;
}
