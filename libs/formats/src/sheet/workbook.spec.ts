import { expect, it } from "vitest";
import { parseSource } from "../read-problem";
import { workbookParts, zipParts } from "../testing/workbook";

const HEADER = ["id", "x", "y", "demand", "earliest", "latest"];
const stops = (...cells) => [["Monday"], [], HEADER, ["Depot", 0, 0], cells];
const parse = (bytes, options = {}) => parseSource("b.xlsx", bytes, options);
const read = (sheets, options?) => parse(zipParts(workbookParts(sheets)), options);
const styled = (style, value) => [`s="${style}"`, `<v>${value}</v>`];

it("reads padded ids, formulas' values, times and date-times", () => {
  const formula = ["", "<f>A1/2</f><v>1.234</v>"];
  const row = [
    styled(3, 7),
    3,
    4,
    formula,
    styled(1, 0.354166666666667),
    styled(2, 45413.5),
  ];
  const { problem, assumptions } = read({ Day: stops(...row) });
  expect(problem.customers).toEqual([
    { id: "007", x: 3, y: 4, demand: 1.234, open: 510, close: 720 },
  ]);
  expect(assumptions).toContain("Times count from the start of 2024-05-01.");
});

it("reads a typed length of time as what it is, whatever the heading", () => {
  const service = (heading, cell) =>
    read({
      Day: [
        ["id", "x", "y", heading],
        ["Depot", 0, 0],
        ["a", 1, 1, cell],
      ],
    }).problem.customers[0].service;
  for (const heading of ["Service (mm:ss)", "Service (s)", "Service"]) {
    expect(service(heading, styled(4, 10 / 1440))).toBe(10);
    expect(service(heading, styled(4, 5.5 / 1440))).toBe(5.5);
  }
  expect(service("Service", styled(1, 90 / 1440))).toBe(90);
  expect(() => service("Service (mm:ss)", styled(1, 330 / 1440))).toThrow(
    "could be hours",
  );
});

it("ends a deadline that is only a date with its day", () => {
  const due = (style) =>
    read({ Day: stops("a", 1, 1, 1, styled(2, 45443.375), styled(style, 45444)) });
  expect(due(5).problem.customers[0]).toMatchObject({ open: 540, close: 2880 });
  expect(() => due(2)).toThrow("the start or the end of that day");
});

it("joins inline text, and keeps columns in place past an empty cell", () => {
  const id = [
    't="inlineStr"',
    "<is><r><t>A &amp;</t></r><r><t> B</t></r><rPh><t>x</t></rPh></is>",
  ];
  expect(read({ Day: stops(id, 3, 4, null, null, "9:00") }).problem.customers).toEqual([
    { id: "A & B", x: 3, y: 4, close: 540 },
  ]);
});

it("takes the one visible sheet of stops, or asks", () => {
  const sheets = {
    ".Old": stops("old", 1, 1),
    Notes: [["Hello"]],
    Day: stops("new", 1, 1),
  };
  expect(read(sheets).problem.customers[0].id).toBe("new");
  expect(read(sheets, { sheet: ".old" }).problem.customers[0].id).toBe("old");
  expect(() => read(sheets, { sheet: "Dya" })).toThrow('did you mean "Day"?');
  expect(() => read({ ...sheets, Next: sheets.Day })).toThrow("choose one with --sheet");
});

it("refuses a faulty cell only if it is read", () => {
  const error = ['t="e"', "<v>#N/A</v>"];
  expect(() => read({ Day: stops("a", 1, 1, error) })).toThrow(
    'b.xlsx[Day]:5: "demand": the cell holds the error "#N/A"',
  );
  expect(() => read({ Day: stops("a", 1, 1, ["", "<f>A1</f>"]) })).toThrow(
    "no stored value",
  );
  expect(
    read({ Day: stops("a", 1, 1, 1, null, null, error) }).problem.customers,
  ).toHaveLength(1);
});

it("refuses a value that is merged over two stops", () => {
  const parts = workbookParts({ Day: [...stops("a", 1, 1, 5), ["b", 2, 2]] });
  const sheet = "xl/worksheets/sheet0.xml";
  parts[sheet] = parts[sheet].replace("</sheetData>", '$&<mergeCell ref="D5:D6"/>');
  expect(() => parse(zipParts(parts))).toThrow(':6: "demand": the cell is merged');
});

it("refuses a zip bomb by its size, without unpacking it", () => {
  const parts = workbookParts({ Day: stops("a", 1, 1) });
  const noise = Array.from({ length: 60_000 }, (_, at) => (at * at) % 999_983).join();
  const zip = Buffer.from(zipParts({ ...parts, "xl/styles.xml": noise }));
  zip.writeUInt32LE(65 * 2 ** 20, zip.indexOf("PK\x01\x02") + 24);
  expect(() => parse(zip)).toThrow("larger than the limit of 64 MB");
});

it("refuses old, cut and swollen workbooks", () => {
  expect(() => parse(Buffer.from("d0cf11e0a1b11ae1", "hex"))).toThrow("save it as .xlsx");
  const zip = Buffer.from(zipParts(workbookParts({ Day: stops("a", 1, 1) })));
  expect(() => parse(zip.subarray(0, 400))).toThrow("cut short");
  const statedSize = zip.indexOf("PK\x01\x02") + 24;
  zip.writeUInt32LE(1, statedSize);
  expect(() => parse(zip)).toThrow("longer than it states");
});
