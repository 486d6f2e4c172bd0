import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../root.mjs";

const FENCE = /^```(\w*) ?(.*)\n([^]*?)^```$/gm;

/** A page's fenced examples, the targets of its links, and its anchors as GitHub makes them. */
export function readPage(path: string) {
  const text = readFileSync(join(ROOT, path), "utf8");
  const blocks = [...text.matchAll(FENCE)].map(
    ({ 1: language, 2: mark, 3: code, index }) => ({
      ...{ language, mark, code },
      line: text.slice(0, index).split("\n").length,
    }),
  );
  const prose = text.replace(FENCE, "");
  const links = [...prose.replace(/`[^`\n]*`/g, "").matchAll(/\]\(([^)\s]+)\)/g)];
  const anchors = new Set<string>();
  for (const [, heading] of prose.matchAll(/^#+ (.*)$/gm)) {
    const slug = heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-");
    let anchor = slug;
    for (let repeat = 1; anchors.has(anchor); repeat++) anchor = `${slug}-${repeat}`;
    anchors.add(anchor);
  }
  return { path, blocks, anchors, links: links.map(([, target]) => target) };
}
