import { rmSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { ROOT } from "../root.mjs";
import { DIST, listFiles, unlessCurrent, writeAtomically } from "./files.mjs";

/** The package's entries, and their declarations. */
const ENTRIES = new Map(
  ["index", "engine"].map((name) => [
    join(ROOT, `libs/sdk/src/${name}.ts`),
    join(DIST, `${name}.d.ts`),
  ]),
);
const FROM_A_LIB = /^(import|export) (type )?\{([^}]*)\} from "(@colgen\/\w+)";$/gm;

export async function buildTypes() {
  const sources = [
    ...listFiles("libs").filter((path) => /\/src\/.*(?<!\.spec)\.ts$/.test(path)),
    "tsconfig.base.json",
    "scripts/build/types.mjs",
  ];
  await unlessCurrent(
    "types",
    { sources, outputs: [...ENTRIES.values()] },
    emitDeclarations,
  );
}

/**
 * Emits only what the public types reach. Aliases and bare paths become relative paths
 * with extensions, which resolve under every `moduleResolution` that a user may have.
 */
async function emitDeclarations() {
  const { default: ts } = await import("typescript");
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.base.json"), ts.sys.readFile);
  const options = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options,
    typeRoots: [join(ROOT, "node_modules/@types")],
    declaration: true,
    emitDeclarationOnly: true,
    noCheck: true,
  };
  const program = ts.createProgram([...ENTRIES.keys()], options);
  const checker = program.getTypeChecker();
  const resolve = (name, source) =>
    ts.resolveModuleName(name, source, options, ts.sys).resolvedModule;

  /** A lib's index would bring all of the lib's internals, and Node's types with them. */
  const bypassIndex =
    (source) =>
    (_, verb, type = "", names, lib) => {
      const index = program.getSourceFile(resolve(lib, source).resolvedFileName);
      const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(index));
      const clauses = names.split(",").map((clause) => clause.trim());
      const lines = clauses.filter(Boolean).map((clause) => {
        const [name] = clause.replace(/^type /, "").split(" ");
        const symbol = exported.find((one) => one.name === name);
        const own =
          symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
        const home = own.name === name ? own.declarations[0].getSourceFile() : index;
        return `${verb} ${type}{ ${clause} } from "${home.fileName.replace(/\.ts$/, "")}";`;
      });
      return lines.join("\n");
    };

  rmSync(join(DIST, "types"), { recursive: true, force: true });
  const reached = new Set(ENTRIES.keys());
  for (const source of reached) {
    let text;
    program.emit(program.getSourceFile(source), (_, emitted) => (text = emitted));
    if (text === undefined) throw new Error(`no declarations for ${source}`);
    text = text.replace(FROM_A_LIB, bypassIndex(source));
    const { importedFiles } = ts.preProcessFile(text);
    for (const { fileName } of importedFiles) {
      const resolvedModule = resolve(fileName, source);
      if (!resolvedModule || resolvedModule.isExternalLibraryImport) continue;
      const target = join(resolvedModule.resolvedFileName);
      reached.add(target);
      text = text.replaceAll(`"${fileName}"`, `"${specifier(source, target)}"`);
    }
    writeAtomically(declarationPath(source), text);
  }
}

function declarationPath(source) {
  if (ENTRIES.has(source)) return ENTRIES.get(source);
  return join(DIST, "types", relative(ROOT, source)).replace(/\.ts$/, ".d.ts");
}

function specifier(source, target) {
  const path = relative(dirname(declarationPath(source)), declarationPath(target));
  return `./${path.replaceAll(sep, "/").replace(/\.d\.ts$/, ".js")}`;
}
