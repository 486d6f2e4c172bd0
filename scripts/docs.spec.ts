import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { checkPlan, parsePlan, parseProblem } from "@colgen/model";
import Ajv from "ajv";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { createProgram } from "../tools/cli/src/program";
import { ROOT, start } from "../tools/cli/src/testing/colgen";
import { listFiles } from "./build/files.mjs";
import { readPage } from "./testing/markdown";
import { createProject, runExamples } from "./testing/run-examples";

const readJson = (path) => JSON.parse(readFileSync(join(ROOT, path), "utf8"));
const pages = ["README.md", ...listFiles("docs"), ...listFiles("examples")]
  .filter((path) => path.endsWith(".md"))
  .map(readPage);
const blocksIn = (language) =>
  pages.flatMap(({ path, blocks }) =>
    blocks
      .filter((block) => block.language === language)
      .map((block) => ({ path, ...block })),
  );

test("every relative link leads to a file and a heading", () => {
  const broken = pages.flatMap(({ path, links }) =>
    links.flatMap((link) => {
      const [file, anchor] = link.split("#");
      const target = file ? join(dirname(path), file) : path;
      const found = anchor
        ? pages.find((page) => page.path === target)?.anchors.has(anchor)
        : existsSync(join(ROOT, target));
      return found || /^https?:/.test(link) ? [] : `${path}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

test("the README leads to every page of the manual", () => {
  const manual = pages.map(({ path }) => path).filter((path) => path.startsWith("docs/"));
  expect(pages[0].links).toEqual(expect.arrayContaining(manual));
});

test("every command, flag and npm script in a shell example exists", () => {
  const { scripts } = readJson("package.json");
  const program = createProgram();
  const unknown = blocksIn("sh").flatMap(({ path, code }) => {
    const text = code.replaceAll("\\\n", " ").replaceAll("npm start -- ", "colgen ");
    const faults = [...text.matchAll(/npm run (\S+)/g)]
      .filter(([, name]) => !scripts[name])
      .map(([call]) => call);
    for (const [call, rest] of text.matchAll(/(?:^|[(|] ?|npx )colgen ([^|#)\n]*)/gm)) {
      const words = rest.trim().split(/\s+/);
      let command = program;
      while (command?.commands.length > 0) {
        const word = words.shift();
        command = command.commands.find((one) => one.name() === word);
      }
      const known = command?.options.map(({ long }) => long);
      const flags = words.filter((word) => word.startsWith("--"));
      if (!known || flags.some((flag) => !known.includes(flag.split("=")[0])))
        faults.push(call);
    }
    return faults.map((fault) => `${path}: ${fault}`);
  });
  expect(unknown).toEqual([]);
});

test("JSON examples parse; problems are valid, and results fit them", () => {
  const schema = readJson("schema/problem.schema.json");
  const fitsSchema = new Ajv({ allowUnionTypes: true }).compile(schema);
  let [problem, results] = [undefined, 0];
  for (const { path, line, code } of blocksIn("json")) {
    const [value, place] = [JSON.parse(code), `${path}:${line}`];
    if (value.customers || value.trips) {
      problem = parseProblem(value, place);
      expect(fitsSchema(value), place).toBe(true);
    } else if (value.duties || (value.routes && value.status)) {
      const verdict = checkPlan(problem, parsePlan(value, problem));
      expect(verdict, place).toMatchObject({
        valid: true,
        cost: value.cost ?? verdict.cost,
      });
      results++;
    }
  }
  expect(results).toBeGreaterThan(1);
  for (const file of listFiles("examples").filter((path) => path.endsWith(".json")))
    expect(fitsSchema(readJson(file)), file).toBe(true);
});

test("TypeScript examples compile", async () => {
  const cwd = createProject();
  const files = blocksIn("ts").flatMap(({ path, line, mark, code }) => {
    transformSync(code, { loader: "ts" });
    if (mark === "internal") return [];
    const file = `${path.replaceAll("/", "-")}-${line}.mts`;
    writeFileSync(join(cwd, file), code);
    return file;
  });
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  const flags = ["--strict", "--noEmit", "--skipLibCheck", "--module", "nodenext"];
  const node = ["--types", "node", "--typeRoots", join(ROOT, "node_modules/@types")];
  const run = start(process.execPath, [tsc, ...flags, ...node, ...files], { cwd });
  expect(await run.finished).toMatchObject({ code: 0, stdout: "" });
});

test("each page's examples run", async () => {
  const runs = ({ language, mark }) => ["sh", "js", "ts"].includes(language) && !mark;
  const waiting = pages.filter(({ blocks }) => blocks.some(runs));
  expect(waiting.length).toBeGreaterThan(5);
  const takeTurns = async () => {
    for (let page = waiting.shift(); page; page = waiting.shift()) {
      const { code, stderr } = await runExamples(page.blocks.filter(runs));
      expect.soft(code, `${page.path}: ${stderr.slice(-1500)}`).toBe(0);
    }
  };
  // Two at a time, since most of a page is one process starting up.
  await Promise.all([takeTurns(), takeTurns()]);
});
