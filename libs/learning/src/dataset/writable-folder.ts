import { accessSync, constants, mkdirSync } from "node:fs";
import { refusal } from "../failure";

/** Fails now, and not after the long work whose results go there. */
export function makeWritableFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (cause) {
    throw refusal(folder, "cannot be written to as a folder", cause);
  }
}
