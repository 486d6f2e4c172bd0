import { createHash } from "node:crypto";
import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { formatProblem, type ReadOptions } from "@colgen/formats";
import type { ProblemIdentity } from "@colgen/learning";
import { ColgenError, familyOf, type Problem } from "@colgen/model";
import { readAndExplain } from "../read-source";

/** What lies beside problems and is plainly not one: hidden files, plans, notes, logs. */
const NOT_A_PROBLEM = /^\.|\.(sol|md|jsonl|log|examples|onnx|plan\.json)$/i;

export interface ProblemFile {
  readonly path: string;
  readonly problem: Problem;
  readonly identity: ProblemIdentity;
}

/** A folder stands for the files and GTFS folders in it, unless it is a feed itself. */
export function listProblemFiles(paths: string[]): string[] {
  const files = paths.flatMap((path) => (isCollection(path) ? listFolder(path) : path));
  if (files.length > 0) return [...new Set(files)];
  throw new ColgenError("invalid-input", `there are no problems in ${paths.join(", ")}`);
}

export async function readProblemFile(
  path: string,
  options: ReadOptions,
): Promise<ProblemFile> {
  const { problem } = await readAndExplain(path, options);
  const content = formatProblem({ ...problem, name: "problem" });
  const hash = createHash("sha256").update(content).digest("hex");
  return {
    path,
    problem,
    identity: { name: basename(path), hash, family: familyOf(problem) },
  };
}

function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => !NOT_A_PROBLEM.test(name))
      .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
      .map((name) => join(folder, name))
      .filter((path) => !isCollection(path));
  } catch (error) {
    const cause = `cannot be read: ${(error as Error).message}`;
    throw new ColgenError("invalid-input", `${folder}: ${cause}`);
  }
}

function isCollection(path: string): boolean {
  const isFolder = existsSync(path) && statSync(path).isDirectory();
  return isFolder && !existsSync(join(path, "stop_times.txt"));
}
