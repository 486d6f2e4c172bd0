import * as fs from "node:fs";
import { basename, dirname, join, posix } from "node:path";
import { ROOT } from "../../tools/cli/src/testing/colgen";

const read = (path: string) => fs.readFileSync(join(ROOT, path), "utf8");

/** Each stage of deploy/Dockerfile, as its instructions: [name, the rest of the line]. */
export const STAGES = read("deploy/Dockerfile")
  .split(/^(?=FROM )/m)
  .slice(1)
  .map((stage) =>
    [...stage.matchAll(/^([A-Z]+) (.*)$/gm)].map((match) => match.slice(1)),
  );

export const finalSetting = (name: string) =>
  STAGES.at(-1).findLast(([instruction]) => instruction === name)[1];

export function copiesOf(stage: string[][]) {
  return stage
    .filter(([instruction]) => instruction === "COPY")
    .flatMap(([, line]) => {
      const [, from, paths] = /^(?:--from=(\S+) )?(.*)$/.exec(line);
      const sources = paths.split(" ");
      const target = sources.pop();
      return sources.map((source) => ({
        from,
        source,
        target: target.endsWith("/") ? posix.join(target, basename(source)) : target,
      }));
    });
}

/**
 * Lays out what the last stage copies. This checkout's build stands in for the earlier stages,
 * and only the packages under `dependencies` are there for colgen to import.
 */
export function layOutImage(folder: string) {
  for (const { from, source, target } of copiesOf(STAGES.at(-1))) {
    const path = from ? posix.relative("/src", source) : source;
    if (path === "node_modules") linkDependencies(join(folder, target));
    else fs.cpSync(join(ROOT, path), join(folder, target), { recursive: true });
  }
  return {
    entrypoint: JSON.parse(finalSetting("ENTRYPOINT")) as string[],
    mounts: { [finalSetting("WORKDIR")]: folder },
  };
}

function linkDependencies(folder: string) {
  for (const name of Object.keys(JSON.parse(read("package.json")).dependencies)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.symlinkSync(join(ROOT, "node_modules", name), join(folder, name));
  }
}
