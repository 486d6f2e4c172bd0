import { statSync } from "node:fs";
import { ColgenError, type SolveOptions } from "@colgen/model";
import type { Command } from "commander";
import { prevails } from "./rivals";

export type ModelSource = Pick<SolveOptions, "models" | "inference">;

/** One of `--inference` and `--models`, and the other as undefined. */
export function chooseModelSource(
  { inference, models }: ModelSource,
  command: Command,
): ModelSource {
  return prevails(command, "inference", ["models"], "inference")
    ? { inference, models: undefined }
    : { inference: undefined, models: modelFolder(models) };
}

/** A misspelt folder would pass for an empty one, and the shipped models would run. */
export function modelFolder(path: string | undefined): string | undefined {
  if (!path) return undefined;
  if (isFolder(path)) return path;
  throw new ColgenError("invalid-input", `--models: ${path} is not a folder`);
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
