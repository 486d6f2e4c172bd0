import { inputError } from "../text/input-error";
import { list } from "./wording";

const REQUIRED = ["stops.txt", "routes.txt", "trips.txt", "stop_times.txt"] as const;
const CALENDARS = ["calendar.txt", "calendar_dates.txt"] as const;
const FILE_NAMES = [...REQUIRED, ...CALENDARS, "frequencies.txt"] as const;

export type FileName = (typeof FILE_NAMES)[number];

/** The files that scheduling needs. Others, such as shapes.txt, are never unpacked. */
export interface FeedFiles {
  /** What messages call the feed. */
  name: string;
  contents: Map<FileName, Uint8Array>;
  /** The code page of those that are not Unicode. */
  encoding?: string;
}

/** Picks a feed's files from the paths in an archive or folder, which "/" divides. */
export function locateFiles(name: string, paths: string[]): Map<FileName, string> {
  const folders = new Map<string, Map<FileName, string>>();
  for (const path of paths) {
    // Some Windows archivers write backslashes.
    const cut = Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1;
    const file = FILE_NAMES.find((known) => known === path.slice(cut).toLowerCase());
    if (!file) continue;
    const folder = path.slice(0, cut);
    const found = folders.get(folder) ?? new Map<FileName, string>();
    if (found.has(file)) throw inputError(name, `holds ${file} twice`);
    folders.set(folder, found.set(file, path));
  }
  if (folders.size > 1 && !folders.has("")) {
    const cause = `holds several feeds, in ${list([...folders.keys()])}`;
    throw inputError(name, `${cause}; give one of them`);
  }
  const found = folders.get("") ?? [...folders.values()].at(0);
  if (found) return found;
  throw inputError(name, `is not a GTFS feed: it has none of ${REQUIRED.join(", ")}`);
}

export function requireFiles({ name, contents }: FeedFiles): void {
  const missing: string[] = REQUIRED.filter((file) => !contents.has(file));
  if (!CALENDARS.some((file) => contents.has(file))) missing.push(CALENDARS.join(" or "));
  if (missing.length > 0) {
    throw inputError(name, `a GTFS feed needs ${missing.join(", ")}, which this lacks`);
  }
}
