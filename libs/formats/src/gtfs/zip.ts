import { openArchive } from "../zip/archive";
import { locateFiles, type FeedFiles } from "./feed-files";

export function unzipFeed(name: string, zip: Uint8Array): FeedFiles {
  const archive = openArchive(name, zip);
  const located = locateFiles(name, archive.paths);
  const unpacked = archive.unpack(located.values());
  const contents = [...located].map(([file, path]) => [file, unpacked[path]] as const);
  return { name, contents: new Map(contents) };
}
