import { isUtf8 } from "node:buffer";
import { LIMITS, quote } from "@colgen/model";
import { decodeCodePage, openCodePage, USUAL_CODE_PAGE } from "./code-page";
import { inputError, inputTooLarge } from "./input-error";

export interface TextFile {
  name: string;
  /** Lines end in "\n". */
  text: string;
  /**
   * The first text that was not Unicode, if its code page had to be guessed. A wrong guess
   * is harmless in a comment, but not in an id.
   */
  guessed?: { number: number; word: string };
}

/** Files that users mistake for text, by their first bytes in hexadecimal. */
const SIGNATURES = {
  "1f8b": "is compressed with gzip; unpack it first",
  "504b0304": "is a zip archive or a spreadsheet, not a text file",
  d0cf11e0:
    "is an old Excel workbook (.xls), or one with a password; save it as .xlsx with no password, or as CSV",
  "25504446": "is a PDF; give the spreadsheet that it was made from",
  fffe0000: "is UTF-32; save it as UTF-8",
  "0000feff": "is UTF-32; save it as UTF-8",
};

/** DOS programs end text with it. */
const CONTROL_Z = "\x1a";

/** Some lines of any table. */
const SAMPLE_BYTES = 1024;

/** The one place where bytes become text. `codePage` is for those that are not Unicode. */
export function decode(name: string, bytes: Uint8Array, codePage?: string): TextFile {
  if (codePage !== undefined) openCodePage(codePage);
  if (bytes.length > LIMITS.inputBytes) throw inputTooLarge(name);
  const head = Buffer.from(bytes.subarray(0, 4)).toString("hex");
  for (const [signature, cause] of Object.entries(SIGNATURES)) {
    if (head.startsWith(signature)) throw inputError(name, cause);
  }

  const encoding = detectEncoding(head, bytes);
  if (encoding === "utf-8" && bytes.includes(0))
    throw inputError(name, "is not a text file");
  const legacy =
    encoding === "utf-8" && !isUtf8(bytes) ? decodeCodePage(bytes, codePage) : undefined;
  // Tools that add a byte-order mark do not always look for one first.
  let text = (legacy?.text ?? new TextDecoder(encoding).decode(bytes)).replace(
    /^\uFEFF+/,
    "",
  );
  if (text.includes("\0")) throw inputError(name, "is not a text file");
  if (text.endsWith(CONTROL_Z)) text = text.slice(0, -1);
  if (text.includes("\r")) text = text.replace(/\r\n?/g, "\n");
  if (!/\S/.test(text)) throw inputError(name, "is empty");
  return { name, text, guessed: codePage === undefined ? legacy?.first : undefined };
}

/** An assumption to report, if the file needed one. */
export function describeGuess({ name, guessed }: TextFile): string[] {
  if (!guessed) return [];
  return [
    `${name} is not UTF-8, and was read as ${USUAL_CODE_PAGE}: line ${guessed.number} has ` +
      `${quote(guessed.word)}. If that is wrong, give --encoding, such as windows-1250.`,
  ];
}

/** Without a byte-order mark, UTF-16 shows in the zero halves of its digits and Latin letters. */
function detectEncoding(head: string, bytes: Uint8Array): string {
  if (head.startsWith("fffe")) return "utf-16le";
  if (head.startsWith("feff")) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  // A quarter of the characters: a table in any script has so many digits and commas.
  if (Math.abs(zeros[0] - zeros[1]) <= Math.max(1, sample.length / 8)) return "utf-8";
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}
