import { refusal } from "./failure";
import { type Counts, figuresOf, OUTCOMES } from "./figures";
import { type Manifest, MANIFEST_VERSION, MODEL_KINDS } from "./manifest";
import type { Scaling } from "./scaling";

type Test<T> = (value: unknown) => value is T;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isText = (value: unknown) => typeof value === "string";
const isNumber = (value: unknown): value is number => Number.isFinite(value);
const isPositive = (value: unknown): value is number => isNumber(value) && value > 0;
const isCount = (value: unknown): value is number => isNumber(value) && value >= 0;
const isShare = (value: unknown): value is number => isCount(value) && value <= 1;
const isVersion = (value: unknown) => value === MANIFEST_VERSION;
const isKind = (value: unknown): value is Manifest["kind"] =>
  MODEL_KINDS.some((kind) => kind === value);
const isRevision = (value: unknown): value is string =>
  isText(value) && /^[0-9a-f]{64}$/.test(value);
const isNames = (value: unknown): value is string[] =>
  Array.isArray(value) && value.length > 0 && value.every(isText);

/** An object of the manifest, which knows its place for the sake of messages. */
class Section {
  constructor(
    private readonly file: string,
    private readonly fields: Record<string, unknown>,
    private readonly prefix = "",
  ) {}

  has(name: string): boolean {
    return this.fields[name] !== undefined && this.fields[name] !== null;
  }

  read<T>(name: string, test: Test<T>, expected: string): T {
    const value = this.fields[name];
    if (test(value)) return value;
    const fault = this.has(name) ? "must be" : "is missing; it must be";
    throw refusal(this.file, `"${this.prefix}${name}" ${fault} ${expected}`);
  }

  section(name: string): Section {
    const fields = this.read(name, isObject, "an object");
    return new Section(this.file, fields, `${this.prefix}${name}.`);
  }

  optional(name: string): Section | undefined {
    return this.has(name) ? this.section(name) : undefined;
  }
}

export function parseManifest(text: string, file: string): Manifest {
  const top = new Section(file, parseDocument(text, file));
  const version = top.read("version", isVersion, String(MANIFEST_VERSION));
  const kind = top.read("kind", isKind, `one of ${MODEL_KINDS.join(", ")}`);
  const features = top.section("features");
  const readNames = (table: string) => features.read(table, isNames, "a list of names");
  const items = readNames("items");
  const rows = kind === "gnn" || features.has("rows") ? readNames("rows") : undefined;
  const scaling = top.optional("scaling");
  const figures = top.optional("figures");
  return {
    version,
    revision: top.read("revision", isRevision, "the ONNX file's SHA-256, in hexadecimal"),
    kind,
    features: { items, rows },
    scaling: {
      items: readScaling(scaling?.optional("items"), items.length),
      rows: rows && readScaling(scaling?.optional("rows"), rows.length),
    },
    threshold: top.read("threshold", isShare, "a number from 0 to 1"),
    command: top.has("command") ? top.read("command", isText, "text") : "",
    figures: figures && figuresOf(readCounts(figures)),
  };
}

function parseDocument(text: string, file: string): Record<string, unknown> {
  let document: unknown;
  try {
    document = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (cause) {
    throw refusal(file, "is not JSON", cause);
  }
  if (!isObject(document)) throw refusal(file, "must hold an object");
  if (isNumber(document.version) && document.version > MANIFEST_VERSION) {
    throw refusal(
      file,
      `model format version ${document.version} is newer than this colgen, which ` +
        `reads version ${MANIFEST_VERSION}; upgrade colgen`,
    );
  }
  return document;
}

function readScaling(section: Section | undefined, width: number): Scaling | undefined {
  if (!section) return undefined;
  const readList = (name: string, test: Test<number>, what: string) =>
    section.read(
      name,
      (list): list is number[] =>
        Array.isArray(list) && list.length === width && list.every(test),
      `a list of ${width} ${what}, one for each feature`,
    );
  return {
    mean: readList("mean", isNumber, "numbers"),
    deviation: readList("deviation", isPositive, "positive numbers"),
  };
}

function readCounts(section: Section): Counts {
  const counts = OUTCOMES.map((name) => [name, section.read(name, isCount, "a count")]);
  return Object.fromEntries(counts) as Counts;
}
