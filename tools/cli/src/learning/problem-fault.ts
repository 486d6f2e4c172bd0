import { messageOf } from "@colgen/model";

/** Why a problem was left out, naming its file once. */
export function describeFault(path: string, error: unknown): string {
  const message = messageOf(error);
  return message.startsWith(path) ? message : `${path}: ${message}`;
}
