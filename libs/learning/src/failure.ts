import { ColgenError } from "@colgen/model";

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** `subject` is the file or the model at fault. */
export function refusal(subject: string, reason: string, cause?: unknown): ColgenError {
  const detail = cause === undefined ? "" : ` (${messageOf(cause)})`;
  return new ColgenError("invalid-input", `${subject}: ${reason}${detail}`, { cause });
}
