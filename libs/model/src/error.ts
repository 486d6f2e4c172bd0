/**
 * `invalid-input`: the user can mend it. `too-large`: past a stated limit.
 * `not-found`: no such thing is kept. `conflict`: at odds with what is kept.
 * `denied`: the credentials were refused.
 * `unavailable`: a service cannot be reached. `internal`: our own fault.
 */
export type ErrorCode =
  | "invalid-input"
  | "too-large"
  | "not-found"
  | "conflict"
  | "denied"
  | "unavailable"
  | "internal";

/** The one error type. Its message names the file, the place and the cause. */
export class ColgenError extends Error {
  override readonly name = "ColgenError";

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
