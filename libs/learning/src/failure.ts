import { ColgenError, messageOf } from "@colgen/model";

/** `subject` is the file or the model at fault. */
export function refusal(subject: string, reason: string, cause?: unknown): ColgenError {
  const detail = cause === undefined ? "" : ` (${messageOf(cause)})`;
  return new ColgenError("invalid-input", `${subject}: ${reason}${detail}`, { cause });
}
