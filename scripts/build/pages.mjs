import { build } from "esbuild";
import { ROOT } from "../root.mjs";
import { DIST, listFiles, writeAtomically } from "./files.mjs";

/** `NAME.page.ts` and `NAME.page.css` run in a browser. Their pages inline them from dist/. */
export async function bundlePages() {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: listFiles("libs").filter((path) => /\.page\.(ts|css)$/.test(path)),
    entryNames: "[name]",
    outdir: DIST,
    tsconfig: "tsconfig.base.json",
    bundle: true,
    minify: true,
    format: "iife",
    target: ["chrome105", "firefox105", "safari16"],
    write: false,
    logLevel: "warning",
  });
  for (const { path, contents } of outputFiles) writeAtomically(path, contents);
}
