import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";

/** Where each system keeps a user's state. Nothing is made here. */
export function defaultDataDir(): string {
  const { XDG_STATE_HOME = "", LOCALAPPDATA } = process.env;
  if (isAbsolute(XDG_STATE_HOME)) return join(XDG_STATE_HOME, "colgen");
  if (process.platform === "win32" && LOCALAPPDATA) return join(LOCALAPPDATA, "colgen");
  const state =
    process.platform === "darwin" ? "Library/Application Support" : ".local/state";
  return join(home(), state, "colgen");
}

/** A container's user may have no home. Solving needs none, so that must not throw. */
function home(): string {
  try {
    return homedir();
  } catch {
    return "/";
  }
}
