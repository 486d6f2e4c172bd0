import { stat } from "node:fs/promises";
import type { ModelName } from "@colgen/model";
import { modelPaths } from "../model-files";

export interface Location {
  readonly folder: string;
  /** Changes when either file does, or a link on the way to it. */
  readonly fingerprint: string;
}

/** Half a pair counts, so that it is reported and not passed over in silence. */
export async function locateModel(
  folders: readonly string[],
  name: ModelName,
): Promise<Location | undefined> {
  for (const folder of folders) {
    const prints = await Promise.all(
      Object.values(modelPaths(folder, name)).map(printOf),
    );
    if (prints.some(Boolean)) return { folder, fingerprint: [folder, ...prints].join() };
  }
  return undefined;
}

async function printOf(path: string): Promise<string | undefined> {
  try {
    const { ino, size, mtimeMs, ctimeMs } = await stat(path);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return code === "ENOENT" ? undefined : code;
  }
}
