import { createRequire } from "node:module";

/** Where a built thread, kernel or page lies, whether the caller runs from source or from a bundle. */
export function distPath(name: string): string {
  return createRequire(import.meta.url).resolve(`#dist/${name}`);
}
