import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deflateRawSync } from "node:zlib";
import { LIMITS } from "@colgen/model";
import { Zip, type ZipInputFile } from "fflate";
import { describe, expect, it, onTestFinished } from "vitest";
import { parseFeed, readFeed } from "./feed";
import { assumed, plus, read, SMALL_FEED, WEDNESDAY, zipOf } from "./testing/small-feed";

const parse = (zip: Uint8Array) => parseFeed("f.zip", zip, { date: WEDNESDAY }).problem;

function folderOf(files: Record<string, string | Uint8Array>): string {
  const folder = mkdtempSync(join(tmpdir(), "feed-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files))
    writeFileSync(join(folder, name), text);
  return folder;
}

/** An archive of one deflated file, which states whatever size it is told to. */
function zipStating(size: number, deflated: Uint8Array<ArrayBuffer>): Uint8Array {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  const file: ZipInputFile = { filename: "stop_times.txt", size, crc: 0, compression: 8 };
  zip.add(file);
  file.ondata!(null, deflated, true);
  zip.end();
  return Buffer.concat(chunks);
}

describe("a feed", () => {
  it("becomes a problem with only the places in use", () => {
    expect(read().problem).toMatchObject({
      name: "f 2024-05-01",
      places: [
        { id: "A", name: "Abbey", lat: 50, lon: 8 },
        { id: "B", name: "Bridge", lat: 50.1, lon: 8 },
      ],
      depot: "A",
      drive: [
        [0, 22],
        [22, 0],
      ],
      walk: [
        [0, 37],
        [37, 0],
      ],
      trips: [{ id: "out", line: "1" }, { id: "back" }],
      dutyTypes: [{ id: "straight" }, { id: "split" }],
    });
  });

  it("reads alike as a folder, an archive, and a folder in an archive", async () => {
    const folder = folderOf({ ...SMALL_FEED, "f.zip": zipOf() });
    const { problem } = read();
    for (const path of [folder, join(folder, "f.zip")]) {
      const feed = await readFeed(path, { date: "20240501" });
      expect({ ...feed.problem, name: problem.name }).toEqual(problem);
    }
    expect(parse(zipOf({}, "inner/"))).toEqual(problem);
  });

  it.each<[string, (text: string) => string | Uint8Array]>([
    ["a byte-order mark", (text) => `\uFEFF${text}`],
    ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    [
      "semicolons, decimal commas and a title",
      (text) =>
        `Export\n${text.replace(/,(?! the)/g, ";").replace(/(\d)\.(\d)/g, "$1,$2")}`,
    ],
    ["other clocks", (text) => text.replace(/0(\d:\d\d):00/g, "$1 AM")],
    ["CR", (text) => text.replaceAll("\n", "\r")],
    ["blank rows", (text) => text.replaceAll("\n", "\n\n,,\n")],
    ["no last line end", (text) => text.trimEnd()],
    ["padding", (text) => text.replace(/,(?! the)/g, " , ")],
    [
      "quotes",
      (text) =>
        text.replace(/"[^"]*"|([^,\n]+)/g, (all, bare) => (bare ? `" ${bare}"` : all)),
    ],
    ["short rows", (text) => text.replaceAll(",\n", "\n")],
  ])("reads alike with %s", (_, rewrite) => {
    const files = Object.entries(SMALL_FEED).map(([name, text]) => [name, rewrite(text)]);
    expect(read(Object.fromEntries(files)).problem).toEqual(read().problem);
  });

  it("reads other bytes as Windows-1252, and says so", () => {
    const text = SMALL_FEED["stops.txt"].replace("Abbey", "Øya");
    const mixed = text.replace("Bridge", Buffer.from("Brücke").toString("latin1"));
    const files = { "stops.txt": Buffer.from(mixed, "latin1") };
    expect(read(files).problem.places.map(({ name }) => name)).toEqual(["Øya", "Brücke"]);
    expect(assumed(files)).toContain("Windows-1252: stops.txt");
  });

  it.each([
    [{ "stops.txt": undefined }, "f.zip: a GTFS feed needs stops.txt"],
    [{ "calendar.txt": undefined }, "needs calendar.txt or calendar_dates.txt"],
    [{ "trips.txt": "" }, "f.zip/trips.txt: has no trips"],
    [
      { "routes.txt": "route_id,type\nr,3" },
      "routes.txt:1: the column route_type is missing",
    ],
    [{ "routes.txt": "route_id route_type\nr 3" }, "with commas between them"],
    [{ "routes.txt": "route_id,route_id" }, 'two columns are named "route_id"'],
    [
      plus("stops.txt", "X,Mill, the,50,8,p"),
      "stops.txt:5: 6 fields, but the header has 5",
    ],
    [
      plus("stops.txt", 'X,"Mill,50,8,', "Y,y,50,8,"),
      "stops.txt:5: a quoted field is not closed",
    ],
    [plus("stops.txt", "A,Again,50,8,"), 'stops.txt:5: stop_id "A" is already on line 2'],
    [plus("stops.txt", "X,x,95,8,"), "stops.txt:5: 95, 8 is not a latitude"],
    [
      plus("stops.txt", "X,x,50,8,Y", "Y,y,50,8,X"),
      "stops.txt:5: parent_station leads in a circle",
    ],
    [plus("trips.txt", "r,week,out"), 'trips.txt:4: trip_id "out" is already on line 2'],
    [plus("trips.txt", "q,week,t"), 'trips.txt:4: route_id "q" is not in routes.txt'],
    [plus("trips.txt", "r,week,"), "trips.txt:4: trip_id is blank"],
  ])("refuses faulty files (%#)", (files, message) => {
    expect(() => read(files)).toThrow(message);
  });

  it("refuses what is no feed, several feeds, or a damaged archive", async () => {
    await expect(readFeed(folderOf({}))).rejects.toThrow("is not a GTFS feed");
    expect(() => parse(Buffer.from("{}"))).toThrow("is not a zip archive");
    expect(() => parse(zipOf({ "b/trips.txt": "" }, "a/"))).toThrow(
      "holds several feeds",
    );
    expect(() => parse(zipOf().subarray(0, 300))).toThrow("cut short");
    expect(() => parse(zipStating(5, deflateRawSync("trip_id,")))).toThrow(
      "longer than it states",
    );
  });

  it("refuses an archive that unpacks past the limit, whatever it states", () => {
    const size = LIMITS.inputBytes + 1;
    const deflated = deflateRawSync(Buffer.alloc(size), { level: 1 });
    for (const stated of [size, 100]) {
      expect(() => parse(zipStating(stated, deflated))).toThrow("limit of 256 MB");
    }
  }, 30_000);
});
