import { describe, expect, it } from "vitest";
import { parseSource } from "../read-problem";
import { MATRIX, OSRM, STOPS } from "../testing/samples";

const source = (content, options = {}) =>
  parseSource("s.csv", Buffer.from(content), options);
const read = (content, options?) => source(content, options).problem;
const said = (content, options?) => source(content, options).assumptions.join("\n");
const file = (content) => ({ name: "m", bytes: Buffer.from(content) });
const oneStop = (heading, cells, options?) =>
  read(`id;lat;lon;${heading}\nDepot;50;8\na;50;9;${cells}\n`, options).customers[0];
const windows1252 = (text) => Buffer.from(text.replaceAll("Š", "\x8a"), "latin1");
const german = (text) => text.replaceAll(",", ";").replaceAll(".", ",");

describe("a CSV of stops", () => {
  it("becomes a problem, and says how", () => {
    const options = {
      capacity: 2000,
      fleet: 2,
      speed: 30,
      maxDuration: 480,
      fixedCost: 9,
    };
    expect(read(STOPS, options)).toEqual({
      speed: 30,
      depots: [{ id: "Depot", lat: 52.5, lon: 13.4, open: 420, close: 1020 }],
      vehicles: [
        { id: "vehicle", count: 2, capacity: 2000, maxDuration: 480, fixedCost: 9 },
      ],
      customers: [
        {
          id: "007",
          lat: 52.51,
          lon: 13.41,
          demand: 1.5,
          open: 510,
          close: 840,
          service: 5,
        },
        {
          id: "Café Š",
          lat: 52.52,
          lon: 13.42,
          demand: 1250,
          open: 540,
          close: 600,
          service: 10,
        },
      ],
    });
    expect(said(STOPS)).toContain('demand from "demand"');
    expect(said(STOPS.replace("service", "phone"))).toContain('Ignored columns: "phone"');
  });

  it.each([
    ["UTF-16 with no mark", (text) => Buffer.from(`Доставка\n${text}`, "utf16le")],
    ["Windows-1252", windows1252],
    ["CR and a mark", (text) => `\uFEFF${text.replaceAll("\n", "\r")}`],
    ["tabs", (text) => text.replaceAll(",", "\t")],
    ["decimal commas", (text) => german(text).replace("1250", "1.250")],
    [
      "a sep line",
      (text) => `sep=:\n${text.replace(/\d\d:\d\d/g, '"$&"').replaceAll(",", ":")}`,
    ],
    [
      "a title and empty rows",
      (text) => `Stops, Monday\n${text.replaceAll("\n", "\n,,\n\n")}`,
    ],
    [
      "other headings",
      (text) =>
        text.replace(
          /.*/,
          " Customer ,LATITUDE,Lng,Weight (kg),Ready Time,due_time,serviceMin",
        ),
    ],
    ["a total", (text) => `${text}Total,,,1251.5\n`],
    ["a total of every column", (text) => `${text}Total,157.53,40.23,1251.5\n`],
    ["exponents", (text) => text.replace("52.51", "5.251E+01")],
    ["0830", (text) => text.replaceAll(":", "")],
    ["08.30", (text) => text.replaceAll(":", ".")],
    ["8h30", (text) => text.replace(/0?(\d+):/g, "$1h")],
  ])("reads alike with %s", (_, change) => {
    expect(read(change(STOPS))).toEqual(read(STOPS));
  });

  it.each([
    ["window", "8:30 AM - 2 p.m.", {}, { open: 510, close: 840 }],
    ["window", "1-3pm", {}, { open: 780, close: 900 }],
    ["window", "9-1pm", {}, { open: 540, close: 780 }],
    ["window", "before 12:15 am", {}, { close: 15 }],
    ["from;to", "2024-05-31 22:00;2024-06-01T01:00", {}, { open: 1320, close: 1500 }],
    ["from;to", "8.3;10", { times: "clock" }, { open: 510, close: 600 }],
    ["from (h);to (h)", "8,5;10", {}, { open: 510, close: 600 }],
    ["from;to", "480;600", {}, { open: 480, close: 600 }],
    ["service (s);penalty", "90;€ 1 200,50", {}, { service: 1.5, penalty: 1200.5 }],
    ["From (hrs);To (hrs)", "0830;1200", {}, { open: 510, close: 720 }],
    ["Von (h);Bis (h)", "08.30;12.45", {}, { open: 510, close: 765 }],
    ["from (h);to (h)", "8.30;9.50", { times: "hours" }, { open: 498, close: 570 }],
    ["from;to", "930;1650", { times: "clock" }, { open: 570, close: 1010 }],
    ["Due date;From;To", ";08:00;09:00", {}, { open: 480, close: 540 }],
    ["slot;From 1;To 1;From 2", ";08:00;09:00;", {}, { open: 480, close: 540 }],
    ["from;to", "2024-05-31 09:00;2024-05-31", {}, { open: 540, close: 1440 }],
    [
      "from;to",
      "2024-05-31 09:00;2024-06-01 00:00",
      { times: "clock" },
      { open: 540, close: 1440 },
    ],
    ["service (mm:ss)", "10:00", {}, { service: 10 }],
    ["service (h:mm)", "5:30", {}, { service: 330 }],
    ["service", "1:30", {}, { service: 90 }],
    ["Breite;Länge", "30;40", {}, {}],
    ["service", "0:05", {}, { service: 5 }],
    ["service", "1,5 h", {}, { service: 90 }],
    ["demand", "1.234", { decimal: "comma" }, { demand: 1234 }],
    ["Kisten;pickup", "3;4", { columns: "demand=kisten,ignore=5" }, { demand: 3 }],
  ])("reads %s of %s", (heading, cells, options, expected) => {
    expect(oneStop(heading, cells, options)).toEqual({
      id: "a",
      lat: 50,
      lon: 9,
      ...expected,
    });
  });

  it.each([
    [
      "demand",
      "1.234",
      's.csv:3: "demand": "1.234" could be 1.234 (--decimal point) or 1234',
    ],
    ["from;to", "8.30;10.00", "--times clock"],
    ["from;to", "800;1200", "--times clock"],
    ["from;to", "8:00;600", "--times clock"],
    ["from;to", "930;1650", "--times clock"],
    ["from (h);to (h)", "830;1200", "--times clock"],
    ["from (h);to (h)", "8.30;12", "--times clock"],
    ["Due date;To", "45000;10:00", "could both be latest; choose one, as in --columns"],
    ["due date", "01.06.24", "a date with no time of day"],
    ["service (s)", "1:30", "or minutes and seconds"],
    ["service", "5:30", "or minutes and seconds"],
    ["service", "5\nb;50;9;1:30", 's.csv:4: "service": "1:30" could be hours'],
    ["From 2", "14:00", "could change the plan"],
    ["Second window", "14:00-15:00", "could change the plan"],
    ["Pickup weight", "4", "could change the plan"],
    ["Weight (pickup)", "4", "could change the plan"],
    ["type", "Pickups", "pickups are not planned"],
    ["type", "Abholung", "pickups are not planned"],
    ["due date", "2024-05-31 00:00:00", "a date with no time of day"],
    ["from;to", "22:00;02:00", "after it closes"],
    ["window", "8:00-9:00, 14:00-15:00", "expected one window"],
    ["demand", "-1", "must not be negative"],
    ["demand", "Infinity", "expected a number"],
    ["demand", "1e999", "too large"],
    ["demnad", "1", 'did you mean "demand"?'],
    ["pickup", "1", "could change the plan"],
    ["weight;volume", "1;2", "could both be demand"],
    ["demand", "1;2", "5 fields, but the header has 4"],
    ["demand", "1 kg\nb;50;9;1 t", "not in the unit of line 3"],
    ["demand", "1\na;50;9;1", '"a" is already on line 3'],
    ["demand", "1\nb;9;50;1", "seem to be swapped"],
    ["demand", "1\nb;;;1", 's.csv:4: "b" has no position'],
  ])("refuses %s of %j", (heading, cells, message) => {
    expect(() => oneStop(heading, cells)).toThrow(message);
  });

  it("refuses a file cut short, and a missing demand", () => {
    expect(() => read(STOPS.slice(0, -18))).toThrow("cut short");
    expect(() => read(STOPS.replace("1250", ""), { capacity: 9 })).toThrow(
      's.csv:4: "demand": is empty',
    );
  });

  it("says which code page it took, and takes another", () => {
    const bytes = windows1252(STOPS.replace("é", "è"));
    expect(said(bytes)).toMatch(/line 4 has "Cafè Š".*--encoding/);
    expect(read(bytes, { encoding: "cp1250" }).customers[1].id).toBe("Cafč Š");
  });

  it("finds its depots by a column, a name or a position, and never by chance", () => {
    const plain = "id,x,y\nYard,0,0\nb,3,4\n";
    expect(() => read(plain)).toThrow("cannot tell which row is the depot");
    expect(() => read(plain, { depot: "Yrad" })).toThrow('did you mean "Yard"?');
    expect(read(plain, { depot: "B" }).depots).toEqual([{ id: "b", x: 3, y: 4 }]);
    expect(read(plain, { depot: "-1,2" }).depots).toEqual([{ id: "depot", x: -1, y: 2 }]);
    const { vehicles } = read("id,x,y,type\na,0,0,depot\nb,1,1,\nc,2,2,Depot\n");
    expect(vehicles.map(({ depot }) => depot)).toEqual(["a", "c"]);
  });

  it("leaves out another depot only if it orders nothing", () => {
    const ids = (text) => read(text, { depot: "Yard" }).customers.map(({ id }) => id);
    expect(ids("id,x,y,demand\nYard,0,0,\nHub,1,1,5\n")).toEqual(["Hub"]);
    expect(
      ids("id,x,y,type,service\nYard,0,0,,\na,1,1,Warehouse,5\nb,2,2,depot,\n"),
    ).toEqual(["a"]);
  });

  it("takes numbers on a plane for minutes, unless they are clock times past 1440", () => {
    const plane = (close) => read(`id,x,y,from,to\n0,0,0,,\na,1,1,912,${close}\n`);
    expect(plane(1236).customers[0]).toMatchObject({ open: 912, close: 1236 });
    expect(plane(3390).customers[0].close).toBe(3390);
    expect(() => plane(1650)).toThrow("--times clock");
  });

  it.each([
    ["Coordinates (lng, lat)", "13.4, 52.5"],
    ["Lon/Lat", "13.4 52.5"],
    ["GPS", "52.5, 13.4"],
    ["GPS", "13.4, 52.5", "lonlat=2"],
    ["GPS (lng, lat)", "52.5, 13.4", "latlon=2"],
    ["Breite;Länge", "52,5;13,4"],
  ])("finds the latitude in %s of %s", (heading, cells, columns?) => {
    const { depots } = read(`id;${heading}\nDepot;${cells}\na;${cells}\n`, { columns });
    expect(depots).toEqual([{ id: "Depot", lat: 52.5, lon: 13.4 }]);
  });

  it("says how to swap a position, and asks what x and y in one cell are", () => {
    const text = "id;GPS\nDepot;1 2\na;1 3\n";
    expect(said(text)).toContain("give --columns lonlat=2");
    expect(said(STOPS)).toContain("give --columns lat=3,lon=2");
    expect(() => read(text.replace("GPS", "Coords (x, y)"))).toThrow("on a plane");
  });

  it("warns of a last field with no line end", () => {
    expect(said(STOPS.slice(0, -2))).toContain('s.csv stops at "1" with no line end');
    expect(said(STOPS)).not.toContain("no line end");
  });

  it("keeps a last stop that is called Total", () => {
    expect(read(STOPS.replace("Café Š", "Total")).customers).toHaveLength(2);
  });

  it("needs no header if its columns are numbered", () => {
    expect(
      read(STOPS.replace(/.*\n/, ""), { columns: "id=1,lat=2,lon=3" }).customers,
    ).toHaveLength(2);
  });
});

describe("a matrix", () => {
  const DISTANCES = [
    [0, 1.5, 2],
    [3, 0, null],
    [5, 6, 0],
  ];

  it.each([
    MATRIX,
    `Road km\n${german(MATRIX)}`,
    MATRIX.slice(1),
    `from${MATRIX}Total,8,7.5,2\n`,
    MATRIX.replaceAll(",", ",,"),
    ",1.5,2\n3,,null\n5,6\n",
    `Details,Values\n${MATRIX}`,
    MATRIX.replace(/^([^,\n]*),(.*)$/gm, "$2,$1"),
    "0 1.5  2\n3 0 null\n5 6 0\n",
    "Depot,007,Café Š\n0,1.5,2\n3,0,-\n5,6,0\n",
    MATRIX.replace(/.*\n/, ""),
    "km,café š,Other,007,DEPOT\n007,null,9,,3\nOther,9,0,9,9\nDepot,2,9,1.5,0\nCafé Š,0,9,6,5\n",
    OSRM,
  ])("is read from %j", (text) => {
    expect(read(STOPS, { matrix: file(text) }).distances).toEqual(DISTANCES);
  });

  it("gives minutes and km", () => {
    expect(read(STOPS, { matrix: file(OSRM) }).durations).toEqual(DISTANCES);
    const options = {
      matrix: file(`Metres\n${MATRIX}`),
      matrixUnit: "m",
      durations: file(MATRIX),
      durationsUnit: "h",
    };
    const { distances, durations } = read(STOPS, options);
    expect([distances[0][2], durations[0][2]]).toEqual([0.002, 120]);
  });

  it("follows the rows' order when the depot is not first, and tells numbers from ids", () => {
    for (const text of ["0,7\n8,0\n", ",2,1\n2,0,8\n1,7,0\n"]) {
      expect(read("id\n1\n2\n", { depot: "2", matrix: file(text) }).distances).toEqual([
        [0, 8],
        [7, 0],
      ]);
    }
  });

  it.each([
    [MATRIX.replace("3,0,null", "3,0"), "m:3: has 3 cells, but other rows have 4"],
    [MATRIX.replace("1.5", ""), 'm:2: to "007": is empty'],
    [MATRIX.replace("1.5", "-1"), "must not be negative"],
    [MATRIX.replace("1.5", "inf"), "expected a number"],
    [
      MATRIX.replace("Depot", "Depto"),
      'no column for the stop "Depot"; did you mean "Depto"?',
    ],
    ["0,12,25\n12,0,34\n25,3", "m:3: has 2 cells, but other rows have 3; the file seems"],
    [",12,25\n12,,34\n25,3", "cut short"],
    ["0,12,25\n12,0,34\n25,0\n", "cut short"],
    ["0,1,2\n0,12,25\n12,0,34\n", "a row seems to be missing"],
    ["1,0,12\n2,12,0\n3,25,34\n", "a column seems to be missing"],
    [`Distances in metres\n${MATRIX}`, "give --matrix-unit m,"],
    [`Distance (mi)${MATRIX}`, "give --matrix-unit mi,"],
    [`Unit,m\n${MATRIX}`, "give --matrix-unit m,"],
    [`Minutes at 40 km/h\n${MATRIX}`, "give it as --durations"],
    ["0,1,2\n3,0,4\n", "has 2 rows of 3 cells"],
    [
      OSRM.replace("13.41,52.51", "13.42,52.52"),
      'sources[1]: is 1.3 km from the stop "007"',
    ],
    [OSRM.replace(",2000", ""), "distances[0] has 2 entries"],
    ['{"code":"TooBig"}', 'OSRM answered "TooBig"'],
  ])("is refused as %j", (text, message) => {
    expect(() => read(STOPS, { matrix: file(text) })).toThrow(message);
  });
});
