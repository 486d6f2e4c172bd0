import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { ModelName } from "@colgen/model";
import { refusal } from "../failure";
import type { ModelFiles } from "../manifest";
import { readModel } from "../model-files";
import { locateModel } from "../store/locate-model";
import { writeWhole } from "../write-whole";
import type { ProblemIdentity } from "./problem-record";

// `NAME.problems` lies beside a model: a heading with its revision, and a hash on each line.

const pathOf = (folder: string, name: ModelName) => join(folder, `${name}.problems`);
const headingOf = (revision: string) => `problems seen by revision ${revision}`;

export interface ModelOrigin {
  readonly folder: string;
  readonly revision: string;
  /** The hashes of the problems that shaped it, where they are known. */
  readonly seen?: ReadonlySet<string>;
}

export function saveSeenProblems(
  folder: string,
  { name, manifest }: ModelFiles,
  problems: readonly ProblemIdentity[],
): Promise<void> {
  const lines = [headingOf(manifest.revision), ...problems.map(({ hash }) => hash)];
  return writeWhole([pathOf(folder, name), `${lines.join("\n")}\n`]);
}

/** Of the model that a solve would take from these folders. */
export async function readModelOrigin(
  folders: readonly string[],
  name: ModelName,
): Promise<ModelOrigin> {
  const folder = (await locateModel(folders, name))?.folder;
  if (folder === undefined) {
    throw refusal(name, `there is no such model in ${folders.join(" or ")}`);
  }
  const { revision } = (await readModel(folder, name)).manifest;
  const text = await readFile(pathOf(folder, name), "utf8").catch(() => "");
  const [heading, ...hashes] = text.trim().split(/\r?\n/);
  const seen = heading === headingOf(revision) ? new Set(hashes) : undefined;
  return { folder, revision, seen };
}
