import * as fs from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { ColgenError } from "@colgen/model";

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: "its folder does not exist",
  ENOTDIR: "its folder does not exist",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

export interface OutputFile {
  /** The flag that names it. */
  flag: string;
  path: string;
}

/** What must not be overwritten. */
export interface InputPaths {
  problem: string;
  [other: string]: string | undefined;
}

/** Makes sure now that the file can be written. The writer replaces it whole or not at all. */
export function prepareOutputFile(
  file: OutputFile,
  inputs: InputPaths,
): (text: string) => void {
  const { path } = file;
  const existing = explained(file, () => fs.statSync(path, { throwIfNoEntry: false }));
  if (existing && !existing.isFile()) throw cannotWrite(file, "it is not a plain file");
  const target = existing ? fs.realpathSync(path) : path;
  if (existing && isInput(target, inputs))
    throw cannotWrite(file, "it is the problem's own file");

  const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  explained(file, () => {
    if (existing) fs.accessSync(target, fs.constants.W_OK);
    fs.writeFileSync(temporary, "", { flag: "wx" });
    fs.rmSync(temporary);
  });

  return (text) =>
    explained(file, () => {
      try {
        fs.writeFileSync(temporary, text, {
          flag: "wx",
          mode: existing?.mode,
          flush: true,
        });
        fs.renameSync(temporary, target);
      } finally {
        fs.rmSync(temporary, { force: true });
      }
    });
}

/** A feed's folder holds its input as .txt files. */
function isInput(target: string, inputs: InputPaths): boolean {
  const paths = Object.values(inputs).flatMap((path) =>
    path && fs.existsSync(path) ? fs.realpathSync(path) : [],
  );
  return (
    paths.includes(target) ||
    (extname(target).toLowerCase() === ".txt" && paths.includes(dirname(target)))
  );
}

function explained<Result>(file: OutputFile, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw cannotWrite(file, CAUSES[code] ?? message);
  }
}

export function cannotWrite({ flag, path }: OutputFile, cause: string): ColgenError {
  return new ColgenError("invalid-input", `${flag}: cannot write ${path}: ${cause}`);
}
