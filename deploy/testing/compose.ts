import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { ROOT } from "../../tools/cli/src/testing/colgen";

export const DEPLOY = join(ROOT, "deploy");

/** The services of compose.yaml, with `${NAME:-default}` and `${NAME:?error}` filled in. */
export function readCompose(variables: Record<string, string>) {
  const fill = (text: string) =>
    text.replace(/\$\{(\w+):([-?])([^}]*)\}/g, (_, name, sign, otherwise) => {
      if (!variables[name] && sign === "?") throw new Error(`${name}: ${otherwise}`);
      return variables[name] || otherwise;
    });
  const file = parse(readFileSync(join(DEPLOY, "compose.yaml"), "utf8"), { merge: true });
  return JSON.parse(JSON.stringify(file.services), (_, value) =>
    typeof value === "string" ? fill(value) : value,
  );
}
