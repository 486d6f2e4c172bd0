import type { ColgenError } from "@colgen/model";
import { tooMany } from "../text/input-error";

export function tooManyToPlan(name: string, what: string, limit: number): ColgenError {
  const error = tooMany(name, `${what} on that day`, limit);
  error.message += "; plan some routes at a time with --routes";
  return error;
}
