import { LIMITS } from "@colgen/model";
import { Unzip, UnzipInflate, unzipSync, type UnzipFileFilter } from "fflate";
import { inputError, inputTooLarge } from "../text/input-error";

/** "PK", then the mark of a first file or of an empty archive. */
const SIGNATURES = ["504b0304", "504b0506"];

/** Deflate expands at most 1,032 times, so a step unpacks no more than 17 MB. */
const STEP_BYTES = 16 * 1024;

export interface Archive {
  paths: string[];
  /** Refuses, before it unpacks them, files that come to more than `limit` bytes. */
  unpack(paths: Iterable<string>, limit?: number): Record<string, Uint8Array>;
}

export function looksLikeZip(bytes: Uint8Array): boolean {
  return SIGNATURES.includes(Buffer.from(bytes.subarray(0, 4)).toString("hex"));
}

export function openArchive(name: string, zip: Uint8Array): Archive {
  if (!looksLikeZip(zip)) throw inputError(name, "is not a zip archive");
  if (zip.length > LIMITS.inputBytes) throw inputTooLarge(name);
  const entries: { name: string; originalSize: number }[] = [];
  unzip(name, zip, (entry) => {
    entries.push(entry);
    return false;
  });
  return {
    paths: entries.map((entry) => entry.name),
    unpack(paths, limit = LIMITS.inputBytes) {
      const wanted = new Set(paths);
      const isWanted = (entry: { name: string }) => wanted.has(entry.name);
      const stated = entries
        .filter(isWanted)
        .reduce((size, entry) => size + entry.originalSize, 0);
      const size = stated > limit ? stated : countUnpacked(zip, isWanted, limit);
      if (size > limit) throw inputTooLarge(`${name} (unpacked)`, limit);
      if (size > stated) throw damaged(name, "its files are longer than it states");
      return unzip(name, zip, isWanted);
    },
  };
}

function unzip(name: string, zip: Uint8Array, filter: UnzipFileFilter) {
  try {
    return unzipSync(zip, { filter });
  } catch (error) {
    throw damaged(name, (error as Error).message);
  }
}

function damaged(name: string, cause: string) {
  const kind = "the zip archive is damaged, cut short, encrypted or not deflated";
  return inputError(name, `${kind} (${cause})`);
}

/**
 * Stops just past the limit. `unzipSync` trusts the stated sizes, and silently cuts off
 * a file that is longer. The stream does not, but it guesses where some files end, and
 * so serves only to count.
 */
function countUnpacked(
  zip: Uint8Array,
  isWanted: (entry: { name: string }) => boolean,
  limit: number,
) {
  let size = 0;
  const stream = new Unzip((file) => {
    if (!isWanted(file)) return;
    file.ondata = (error, bytes) => (size += error ? 0 : bytes.length);
    file.start();
  });
  stream.register(UnzipInflate);
  try {
    for (let at = 0; at < zip.length && size <= limit; at += STEP_BYTES) {
      stream.push(zip.subarray(at, at + STEP_BYTES));
    }
  } catch {
    // If the archive is at fault and not the guess, unpacking it says so.
  }
  return size;
}
