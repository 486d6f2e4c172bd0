import { FORMAT_VERSION, parseProblem, type Problem } from "@colgen/model";

/** JSON with one place, trip, type or matrix row to a line. */
export function formatProblem(problem: Problem): string {
  // Parsing puts fields in one order, so that equal problems give equal text.
  const ordered = parseProblem({ ...problem, version: FORMAT_VERSION });
  const fields = Object.entries(ordered).map(
    ([name, value]) => `  "${name}": ${formatField(value)}`,
  );
  return `{\n${fields.join(",\n")}\n}\n`;
}

function formatField(value: unknown): string {
  if (!Array.isArray(value) || value.length === 0) return JSON.stringify(value);
  return `[\n${value.map((item: object) => `    ${formatItem(item)}`).join(",\n")}\n  ]`;
}

function formatItem(item: object): string {
  // Without spaces, a matrix is no larger than the text it came from, and reads back.
  if (Array.isArray(item)) return JSON.stringify(item);
  const fields = Object.entries(item).map(
    ([name, value]) => `"${name}": ${JSON.stringify(value)}`,
  );
  return `{ ${fields.join(", ")} }`;
}
