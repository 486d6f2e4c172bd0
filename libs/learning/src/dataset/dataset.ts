import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Example, Subject } from "@colgen/model";
import { refusal } from "../failure";
import { writeWhole } from "../write-whole";
import type { ProblemRecord, RecordSummary } from "./problem-record";
import { decodeRecord, encodeRecord } from "./record-format";
import { makeWritableFolder } from "./writable-folder";

const EXTENSION = ".examples";
/** Of a problem's hash, in its file's name: 64 bits. */
const HASH_DIGITS = 16;

export interface StoredProblem extends RecordSummary {
  readonly path: string;
  readExamples(): Example[];
}

/** A folder with one file for each problem and subject. */
export interface Dataset {
  find(subject: Subject, hash: string): StoredProblem | undefined;
  list(subject: Subject): StoredProblem[];
  /** Replaces what it held for the problem and subject. */
  save(record: ProblemRecord): Promise<StoredProblem>;
}

/** Makes the folder if it is not there. */
export function createDataset(folder: string): Dataset {
  makeWritableFolder(folder);
  return openDataset(folder);
}

export function openDataset(folder: string): Dataset {
  const pathOf = (subject: Subject, hash: string) =>
    join(folder, `${subject}-${hash.slice(0, HASH_DIGITS)}${EXTENSION}`);
  return {
    find(subject, hash) {
      const path = pathOf(subject, hash);
      return existsSync(path) ? readStored(path) : undefined;
    },
    list(subject) {
      const stored = explained(folder, () => readdirSync(folder))
        .filter((name) => name.endsWith(EXTENSION) && !name.startsWith("."))
        .sort()
        .map((name) => readStored(join(folder, name)))
        .filter((one) => one.subject === subject);
      // A file that was copied under another name must not land on both sides of a split.
      return [...new Map(stored.map((one) => [one.hash, one])).values()];
    },
    async save(record) {
      const path = pathOf(record.subject, record.hash);
      await writeWhole([path, encodeRecord(record)]);
      return readStored(path);
    },
  };
}

function readStored(path: string): StoredProblem {
  return {
    ...decodeFile(path).summary,
    path,
    readExamples: () => decodeFile(path).unpack(),
  };
}

function decodeFile(path: string) {
  return decodeRecord(
    path,
    explained(path, () => readFileSync(path)),
  );
}

function explained<Value>(path: string, read: () => Value): Value {
  try {
    return read();
  } catch (cause) {
    throw refusal(path, "cannot be read", cause);
  }
}
