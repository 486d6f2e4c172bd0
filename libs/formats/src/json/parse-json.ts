import { quote } from "@colgen/model";
import { USUAL_CODE_PAGE } from "../text/code-page";
import type { TextFile } from "../text/decode";
import { inputError } from "../text/input-error";
import { findDuplicateKey } from "./duplicate-key";
import { findSyntaxFault } from "./syntax-fault";

export function looksLikeJson({ text }: TextFile): boolean {
  return /^\s*[{[]/.test(text);
}

export function parseJson({ name, text, guessed }: TextFile): unknown {
  const refuse = (offset: number, cause: string) =>
    inputError(`${name}:${position(text, offset)}`, cause);
  if (guessed) {
    throw inputError(
      { file: name, number: guessed.number },
      "this text is not UTF-8; save the file as UTF-8, or name its code page, as in " +
        `--encoding ${USUAL_CODE_PAGE}, which gives ${quote(guessed.word)}`,
    );
  }

  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const fault = findSyntaxFault(text);
    if (!fault) throw inputError(name, `invalid JSON: ${(error as Error).message}`);
    throw refuse(fault.offset, `invalid JSON: ${fault.cause}`);
  }
  const duplicate = findDuplicateKey(text);
  if (!duplicate) return value;
  throw refuse(duplicate.offset, `the field ${quote(duplicate.key)} is given twice`);
}

/** With a column, because JSON is often one long line. */
function position(text: string, offset: number): string {
  let line = 1;
  let lineStart = 0;
  for (let at = 0; at < offset; at++) {
    if (text[at] !== "\n") continue;
    line++;
    lineStart = at + 1;
  }
  return `${line}:${offset - lineStart + 1}`;
}
