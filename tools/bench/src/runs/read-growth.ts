import {
  formatProblem,
  generateRouting,
  generateTransit,
  parsePlan,
  parseSource,
  type ParseOptions,
} from "@colgen/formats";
import { formatClock } from "@colgen/model";
import { strToU8, zipSync } from "fflate";

/** Customers or trips. Ten times as many is the limit. */
const USUAL = 500;
const REPEATS = 3;

interface Reader {
  name: string;
  prepare: (size: number) => { bytes: number; read: () => unknown };
}

const times = <Item>(count: number, make: (at: number) => Item) =>
  Array.from({ length: count }, (_, at) => make(at));
const lines = (count: number, make: (at: number) => string) =>
  `${times(count, make).join("\n")}\n`;
const zip = (files: Record<string, string>) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([path, text]) => [path, strToU8(text)]),
    ),
  );

function reading(content: string | Uint8Array, options: ParseOptions = {}) {
  const bytes = Buffer.from(content);
  return {
    bytes: bytes.length + (options.matrix?.bytes.length ?? 0),
    read: () => parseSource("file", bytes, options),
  };
}

const stops = (size: number) =>
  "id,lat,lon,demand,window\n" +
  lines(size, (at) => `${at},50.${at},8.${at},${at % 9},08:00-12:30`);

/** A matrix's cells grow tenfold, and not its side. */
function withMatrix(size: number, write: (rows: number[][]) => string) {
  const side = Math.round(Math.sqrt(200 * size));
  const rows = times(side, (from) => times(side, (to) => Math.abs(from - to) * 1.5));
  return reading(stops(side), {
    matrix: { name: "matrix", bytes: Buffer.from(write(rows)) },
  });
}

function workbook(size: number) {
  const cell = (text: string) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
  const rows = stops(size)
    .split("\n")
    .map((line) => `<row>${line.split(",").map(cell).join("")}</row>`);
  return zip({
    "xl/workbook.xml": '<workbook><sheet name="a" r:id="a"/></workbook>',
    "xl/_rels/workbook.xml.rels":
      '<Relationship Id="a" Type="worksheet" Target="worksheets/a.xml"/>',
    "xl/worksheets/a.xml": `<worksheet>${rows.join("")}</worksheet>`,
  });
}

function feed(trips: number) {
  const call = (at: number) => {
    const [trip, stop] = [Math.floor(at / 10), at % 10];
    const time = formatClock(300 + (trip % 900) + 3 * stop);
    return `${trip},${time},${time},${stop},${stop}`;
  };
  return zip({
    "stops.txt": `stop_id,stop_lat,stop_lon\n${lines(10, (at) => `${at},50.0${at},8`)}`,
    "routes.txt": "route_id,route_type\nr,3\n",
    "calendar_dates.txt": "service_id,date,exception_type\ns,20240501,1\n",
    "trips.txt": `route_id,service_id,trip_id\n${lines(trips, (at) => `r,s,${at}`)}`,
    "stop_times.txt": `trip_id,arrival_time,departure_time,stop_id,stop_sequence\n${lines(10 * trips, call)}`,
  });
}

const solomon = (size: number) =>
  `VEHICLE\n9 99\nCUSTOMER\n${lines(size, (at) => `${at} ${at} 1 ${at % 9} 0 999 0`)}`;

const vrplib = (size: number) =>
  `DIMENSION: ${size}\nEDGE_WEIGHT_TYPE: EUC_2D\nCAPACITY: 99\n` +
  `NODE_COORD_SECTION\n${lines(size, (at) => `${at + 1} ${at} 1`)}` +
  `DEMAND_SECTION\n${lines(size, (at) => `${at + 1} ${at % 9}`)}EOF\n`;

function sol(size: number) {
  const { problem } = parseSource("problem", Buffer.from(solomon(size)), {});
  const bytes = Buffer.from(lines(size - 1, (at) => `Route #${at + 1}: ${at + 1}`));
  return { bytes: bytes.length, read: () => parsePlan("plan", bytes, problem) };
}

export const READERS: Reader[] = [
  {
    name: "Routing JSON",
    prepare: (customers) =>
      reading(formatProblem(generateRouting({ customers, seed: 1 }))),
  },
  {
    name: "Transit JSON",
    prepare: (trips) => reading(formatProblem(generateTransit({ trips, seed: 1 }))),
  },
  { name: "Solomon", prepare: (size) => reading(solomon(size)) },
  { name: "VRPLIB", prepare: (size) => reading(vrplib(size)) },
  { name: ".sol", prepare: sol },
  { name: "GTFS", prepare: (size) => reading(feed(size), { date: "20240501" }) },
  { name: "Stops, CSV", prepare: (size) => reading(stops(size)) },
  { name: "Stops, xlsx", prepare: (size) => reading(workbook(size)) },
  { name: "Matrix, CSV", prepare: (size) => withMatrix(size, (rows) => rows.join("\n")) },
  {
    name: "Matrix, OSRM",
    prepare: (size) => withMatrix(size, (distances) => JSON.stringify({ distances })),
  },
];

/** The large file goes first, so that compiling does not flatter the growth. */
export function measureGrowth({ name, prepare }: Reader) {
  const [large, usual] = [10 * USUAL, USUAL].map((size) => {
    const { bytes, read } = prepare(size);
    // Both sizes then do the same work, and pay alike for collecting garbage.
    const copies = (10 * USUAL) / size;
    const runs = times(REPEATS, () => {
      const start = process.cpuUsage();
      times(copies, read);
      const { user, system } = process.cpuUsage(start);
      return (user + system) / 1000 / copies;
    });
    return { bytes, milliseconds: Math.min(...runs) };
  });
  const growth = large.milliseconds / large.bytes / (usual.milliseconds / usual.bytes);
  return { name, usual, large, growth };
}
