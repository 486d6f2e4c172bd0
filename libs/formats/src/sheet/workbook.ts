import { posix } from "node:path";
import { inputError } from "../text/input-error";
import type { Input } from "../read-input";
import { looksLikeZip, openArchive } from "../zip/archive";
import { parseStyles } from "./cell-formats";
import type { Grid } from "./grid";
import { isTrue, parseSharedStrings, parseWorksheet } from "./worksheet";
import { damaged, walkXml, type Attributes } from "./xml";

export interface Sheet {
  name: string;
  isHidden: boolean;
  read: () => Grid;
}

const BOOK = "xl/workbook.xml";
const LINKS = "xl/_rels/workbook.xml.rels";

/** What marks the workbooks of LibreOffice, Numbers and Excel's binary format. */
const OTHER_BOOKS = ["content.xml", "Index/Document.iwa", "xl/workbook.bin"];

/** Unpacked. 5,000 stops take 3 MB, and a matrix of 1,000 places 35 MB. */
const LARGEST_BOOK = 64 * 1024 * 1024;

export function isWorkbook(name: string, bytes: Uint8Array): boolean {
  if (!looksLikeZip(bytes)) return false;
  const { paths } = openArchive(name, bytes);
  return [BOOK, ...OTHER_BOOKS].some((path) => paths.includes(path));
}

/** The worksheets of an xlsx file, in the order of their tabs. */
export function openWorkbook({ name, bytes }: Input): Sheet[] {
  const archive = openArchive(name, bytes);
  if (!archive.paths.includes(BOOK)) {
    throw inputError(name, "this kind of workbook is not read; save it as .xlsx or CSV");
  }
  const isNeeded = (path: string) =>
    path === LINKS || /^xl\/(worksheets\/)?[^/]+\.xml$/.test(path);
  const parts = new Map(
    Object.entries(archive.unpack(archive.paths.filter(isNeeded), LARGEST_BOOK)),
  );
  const need = (path: string) => {
    const part = parts.get(path);
    if (part) return part;
    throw damaged(name, "a part of it is missing");
  };

  const links = new Map<string | undefined, { kind: string; path: string }>();
  walkXml(name, need(LINKS), {
    open(_, { Id, Type = "", Target = "" }) {
      const path = posix.resolve("/xl", Target).slice(1);
      links.set(Id, { kind: posix.basename(Type), path });
    },
  });
  const partOf = (kind: string) => {
    const link = [...links.values()].find((each) => each.kind === kind);
    return link && need(link.path);
  };

  const tabs: Attributes[] = [];
  let is1904 = false;
  walkXml(name, need(BOOK), {
    open(element, attributes) {
      if (element === "sheet") tabs.push(attributes);
      if (element === "workbookPr") is1904 ||= isTrue(attributes.date1904);
    },
  });
  const strings = parseSharedStrings(name, partOf("sharedStrings"));
  const format = parseStyles(name, partOf("styles"), is1904 ? 1904 : 1900);

  const seen = new Set<string>();
  return tabs.flatMap(({ name: tab = "", state = "visible", ...rest }) => {
    const link = links.get(
      Object.entries(rest).find(([key]) => key.endsWith(":id"))?.[1],
    );
    if (link?.kind !== "worksheet") return [];
    if (seen.has(link.path)) throw damaged(name, "two sheets share their cells");
    seen.add(link.path);
    const read = () =>
      parseWorksheet(`${name}[${tab}]`, need(link.path), strings, format);
    return [{ name: tab, isHidden: state !== "visible", read }];
  });
}
