import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { folderWith } from "./colgen";

export const FEED_DATE = ["--date", "2024-05-01"];

/** Line 1 runs out and back, and line 2 makes one loop at the same time. */
const FEED = {
  "stops.txt": ["stop_id,stop_name,stop_lat,stop_lon", "A,Abbey,50,8", "B,Bridge,50.1,8"],
  "routes.txt": ["route_id,route_short_name,route_type", "r1,1,3", "r2,2,3"],
  "trips.txt": ["route_id,service_id,trip_id", "r1,s,out", "r1,s,back", "r2,s,loop"],
  "stop_times.txt": [
    "trip_id,arrival_time,departure_time,stop_id,stop_sequence",
    "out,08:00:00,08:00:00,A,1",
    "out,08:40:00,08:40:00,B,2",
    "back,09:00:00,09:00:00,B,1",
    "back,09:40:00,09:40:00,A,2",
    "loop,08:30:00,08:30:00,A,1",
    "loop,09:30:00,09:30:00,A,2",
  ],
  "calendar_dates.txt": ["service_id,date,exception_type", "s,20240501,1"],
};

/** A folder that is a feed, and that also holds it as feed.zip, and rules.json. */
export function folderWithFeed(): string {
  const files = Object.entries(FEED).map(
    ([name, rows]) => [name, `${rows.join("\n")}\n`] as const,
  );
  const rules = { dutyTypes: [{ id: "any", fixedCost: 100 }], busCost: 1000 };
  const folder = folderWith({
    ...Object.fromEntries(files),
    "rules.json": JSON.stringify(rules),
  });
  const zip = zipSync(
    Object.fromEntries(files.map(([name, text]) => [name, Buffer.from(text)])),
  );
  writeFileSync(join(folder, "feed.zip"), zip);
  return folder;
}
