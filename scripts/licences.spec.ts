import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./root.mjs";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const { dependencies, license } = JSON.parse(read("package.json"));
const { packages } = JSON.parse(read("package-lock.json"));
const note = read("docs/licences.md");
const licenceOf = (entry) => entry.license?.replace(/^\(|\)$/g, "");

test("colgen is under the MIT licence", () => {
  expect([license, read("LICENSE").split("\n")[0]]).toEqual(["MIT", "MIT License"]);
});

test("the note lists each runtime dependency under its own licence, and no others", () => {
  const listed = [...note.matchAll(/^\| (.*?) +\| (`.*`) +\|$/gm)].flatMap(
    ([, licence, names]) =>
      names.split(", ").map((name) => [name.replaceAll("`", ""), licence]),
  );
  const stated = Object.keys(dependencies).map((name) => [
    name,
    licenceOf(packages[`node_modules/${name}`]),
  ]);
  expect(Object.fromEntries(listed)).toEqual(Object.fromEntries(stated));
});

test("the note lists the licences of what they bring with them", () => {
  const brought = Object.entries(packages).filter(
    ([path, { dev }]) => path && !dev && !dependencies[path.replace("node_modules/", "")],
  );
  expect(new Set([...note.matchAll(/^- (.*)$/gm)].map(([, licence]) => licence))).toEqual(
    new Set(brought.map(([, entry]) => licenceOf(entry))),
  );
});
