import { isUtf8 } from "node:buffer";
import { ColgenError, quote } from "@colgen/model";

/** What Excel and Notepad write in western Europe and the Americas. */
export const USUAL_CODE_PAGE = "windows-1252";

export function openCodePage(label: string) {
  try {
    const decoder = new TextDecoder(label.replace(/^(cp|win)?-?(?=125\d$)/i, "windows-"));
    if (!decoder.encoding.startsWith("utf")) return decoder;
  } catch {
    // Refused below, as Unicode is: that needs no flag.
  }
  const expected = "expected a code page such as windows-1250, shift_jis or macintosh";
  throw new ColgenError("invalid-input", `--encoding: ${expected}, got ${quote(label)}`);
}

/**
 * Line by line, so that one stray byte does not spoil the UTF-8 around it. A code page
 * that the user names holds for every line.
 */
export function decodeCodePage(bytes: Uint8Array, label?: string) {
  const [unicode, legacy] = [new TextDecoder(), openCodePage(label ?? USUAL_CODE_PAGE)];
  let first: { number: number; word: string } | undefined;
  const lines = Buffer.from(bytes)
    .toString("latin1")
    .split(/\r\n?|\n/)
    .map((line, index) => {
      if (!/[\x80-\xff]/.test(line)) return line;
      const raw = Buffer.from(line, "latin1");
      if (label === undefined && isUtf8(raw)) return unicode.decode(raw);
      // Unless it streams, Node 20 reads Windows-1252 as Latin-1, and loses € and Š.
      const text = legacy.decode(raw, { stream: true }) + legacy.decode();
      first ??= {
        number: index + 1,
        word: text.split(/[,;\t"]/).find((word) => /[^ -~]/.test(word)) ?? text,
      };
      return text;
    });
  return { text: lines.join("\n"), first };
}
