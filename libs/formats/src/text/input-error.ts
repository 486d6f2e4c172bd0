import { ColgenError, LIMITS, type ErrorCode } from "@colgen/model";

/** A file's name, or a line of it. */
export type Where = string | { readonly file: string; readonly number: number };

export function inputError(
  where: Where,
  cause: string,
  code: ErrorCode = "invalid-input",
): ColgenError {
  const place = typeof where === "string" ? where : `${where.file}:${where.number}`;
  return new ColgenError(code, `${place}: ${cause}`);
}

export function inputTooLarge(
  name: string,
  bytes: number = LIMITS.inputBytes,
): ColgenError {
  const limit = bytes / 2 ** 20;
  return inputError(name, `is larger than the limit of ${limit} MB`, "too-large");
}

export function tooMany(where: Where, what: string, limit: number): ColgenError {
  const most = limit.toLocaleString("en");
  return inputError(where, `more ${what} than the limit of ${most}`, "too-large");
}
