/** Why a problem was left out, naming its file once. */
export function describeFault(path: string, error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.startsWith(path) ? message : `${path}: ${message}`;
}
