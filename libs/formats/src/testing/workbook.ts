import { strToU8, zipSync } from "fflate";

/** A cell's text, its number, or its own attributes and XML. `null` leaves it out. */
type Value = string | number | null | [attributes: string, xml: string];

const KIND = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** Style 1 is a time, 2 a date with a time, 3 a padded number, 4 mm:ss and 5 a date. */
const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd hh:mm"/>
  <numFmt numFmtId="165" formatCode="000"/><numFmt numFmtId="166" formatCode="0&quot; days&quot;"/></numFmts>
  <cellStyleXfs><xf numFmtId="20"/></cellStyleXfs>
  <cellXfs><xf numFmtId="166"/><xf numFmtId="20"/><xf numFmtId="164"/><xf numFmtId="165"/>
  <xf numFmtId="45"/><xf numFmtId="14"/></cellXfs>
  </styleSheet>`;

/** The parts of an xlsx file. A sheet whose name starts with a dot is hidden. */
export function workbookParts(sheets: Record<string, Value[][]>): Record<string, string> {
  const strings: string[] = [];
  const cellXml = (value: Value, place: string) => {
    if (value === null) return "";
    if (typeof value === "number") return `<c r="${place}"><v>${value}</v></c>`;
    if (Array.isArray(value)) return `<c r="${place}" ${value[0]}>${value[1]}</c>`;
    return `<c r="${place}" t="s"><v>${strings.push(`<si><t>${value}</t></si>`) - 1}</v></c>`;
  };
  const link = (id: string, kind: string, path: string) =>
    `<Relationship Id="${id}" Type="${KIND}/${kind}" Target="${path}"/>`;
  const parts: Record<string, string> = { "xl/styles.xml": STYLES };
  let [tabs, links] = [
    "",
    link("a", "styles", "styles.xml") +
      link("b", "sharedStrings", "/xl/sharedStrings.xml"),
  ];
  Object.entries(sheets).forEach(([name, rows], at) => {
    const xml = rows.map((cells, row) => {
      const inner = cells.map((value, column) =>
        cellXml(value, String.fromCharCode(65 + column) + (row + 1)),
      );
      return `<row r="${row + 1}">${inner.join("")}</row>`;
    });
    parts[`xl/worksheets/sheet${at}.xml`] =
      `<worksheet><sheetData>${xml.join("")}</sheetData></worksheet>`;
    tabs += `<sheet name="${name}" r:id="s${at}"${name[0] === "." ? ' state="hidden"' : ""}/>`;
    links += link(`s${at}`, "worksheet", `worksheets/sheet${at}.xml`);
  });
  return {
    ...parts,
    "xl/sharedStrings.xml": `<sst>${strings.join("")}</sst>`,
    "xl/workbook.xml": `<workbook xmlns:r="${KIND}"><sheets>${tabs}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links}</Relationships>`,
  };
}

export function zipParts(parts: Record<string, string>): Uint8Array {
  const files = Object.entries(parts).map(
    ([path, text]) => [path, strToU8(text)] as const,
  );
  return zipSync(Object.fromEntries(files), { mtime: "2024-05-01" });
}
