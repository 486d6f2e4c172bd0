import { zipSync } from "fflate";
import { parseFeed, type FeedOptions } from "../feed";

/** `undefined` takes a file away. */
export type Files = Record<string, string | Uint8Array | undefined>;

export const WEDNESDAY = "2024-05-01";

export const lines = (...rows: string[]) => `${rows.join("\n")}\n`;

export const stopTimes = (...rows: string[]) =>
  lines("trip_id,arrival_time,departure_time,stop_id,stop_sequence", ...rows);

/** One line on weekdays. A, M and B lie on a meridian, at 0, 2.8 and 11.1 km. */
export const SMALL_FEED = {
  "stops.txt": lines(
    "stop_id,stop_name,stop_lat,stop_lon,parent_station",
    "A,Abbey,50,8,",
    'M,"Mill, the",50.025,8,',
    "B,Bridge,50.1,8,",
  ),
  "routes.txt": lines("route_id,route_short_name,route_type", "r,1,3"),
  "trips.txt": lines("route_id,service_id,trip_id", "r,week,out", "r,week,back"),
  "stop_times.txt": stopTimes(
    "out,08:00:00,08:00:00,A,1",
    "out,08:15:00,08:15:00,M,2",
    "out,08:40:00,08:40:00,B,3",
    "back,09:00:00,09:00:00,B,1",
    "back,09:40:00,09:40:00,A,2",
  ),
  "calendar.txt": lines(
    "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date",
    "week,1,1,1,1,1,0,0,20240101,20241231",
  ),
};

/** One of the small feed's files, with more rows. */
export function plus(file: keyof typeof SMALL_FEED, ...rows: string[]): Files {
  return { [file]: SMALL_FEED[file] + lines(...rows) };
}

export function zipOf(changes: Files = {}, folder = ""): Uint8Array {
  const files = Object.entries<Files[string]>({ ...SMALL_FEED, ...changes }).flatMap(
    ([name, text]) => (text === undefined ? [] : [[folder + name, Buffer.from(text)]]),
  );
  return zipSync(Object.fromEntries(files));
}

export type Options = Omit<FeedOptions, "rules"> & { rules?: unknown };

export function read(changes: Files = {}, { rules, ...options }: Options = {}) {
  const bytes = Buffer.from(JSON.stringify(rules ?? {}));
  return parseFeed("f.zip", zipOf(changes), {
    date: WEDNESDAY,
    rules: { name: "rules.json", bytes },
    ...options,
  });
}

/** Each trip as "out A480 B520". */
export function tripsOf(changes?: Files, options?: Options): string[] {
  return read(changes, options).problem.trips.map(({ id, stops }) =>
    [id, ...stops.map(({ place, time }) => place + time)].join(" "),
  );
}

export function assumed(changes?: Files, options?: Options): string {
  return read(changes, options).assumptions.join("\n");
}
