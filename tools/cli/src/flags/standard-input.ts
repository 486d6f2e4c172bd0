import { ColgenError } from "@colgen/model";

/** `paths` are by what messages call each file. */
export function refuseTwoStandardInputs(paths: Record<string, string | undefined>): void {
  const [first, second] = Object.keys(paths).filter((name) => paths[name] === "-");
  if (second === undefined) return;
  const cause = `the ${first} and the ${second} cannot both come from standard input`;
  throw new ColgenError("invalid-input", cause);
}
