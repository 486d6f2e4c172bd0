import { createRequire } from "node:module";
import type * as Saxes from "saxes";
import { decode } from "../text/decode";
import { inputError } from "../text/input-error";

export type Attributes = Partial<Record<string, string>>;

/** Elements are named without their prefix, which some writers add and others do not. */
interface XmlVisitor {
  open?(element: string, attributes: Attributes): void;
  /** `text` is what followed the last opening tag, and so all of a leaf's. */
  close?(element: string, text: string): void;
}

/** A workbook's parts nest a dozen deep. Each open element is held in memory. */
const DEEPEST = 100;

/** The parser is strict, and expands no entities of a document's own. */
export function walkXml(name: string, bytes: Uint8Array, visitor: XmlVisitor): void {
  // Loaded here, so that only a workbook pays for it.
  const { SaxesParser } = createRequire(import.meta.url)("saxes") as typeof Saxes;
  const parser = new SaxesParser();
  const local = (tag: { name: string }) => tag.name.slice(tag.name.indexOf(":") + 1);
  let [text, depth] = ["", 0];
  parser.on("error", ({ message }) => {
    throw damaged(name, message);
  });
  parser.on("text", (more) => (text += more));
  parser.on("cdata", (more) => (text += more));
  parser.on("opentag", (tag) => {
    if (++depth > DEEPEST) throw damaged(name, "its XML nests too deeply");
    text = "";
    visitor.open?.(local(tag), tag.attributes);
  });
  parser.on("closetag", (tag) => {
    depth--;
    visitor.close?.(local(tag), text);
  });
  parser.write(decode(name, bytes).text).close();
}

export function damaged(name: string, cause: string) {
  return inputError(name, `the workbook is damaged (${cause})`);
}
