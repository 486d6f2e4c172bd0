import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { distPath } from "@colgen/model";
import { h, Markup, type Content } from "./drawing/markup";

/** The policy lets the page's own style and script run, by their hashes, and nothing load. */
export function renderDocument(title: string, content: Content): string {
  const style = readBuilt("report.page.css");
  const script = readBuilt("report.page.js");
  const policy = [
    "default-src 'none'",
    `style-src ${hashOf(style)}`,
    `script-src ${hashOf(script)}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  const head = h("head", [
    h("meta", { charset: "utf-8" }),
    h("meta", { "http-equiv": "Content-Security-Policy", content: policy }),
    h("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    h("title", `${title} · colgen`),
    h("style", new Markup(style)),
  ]);
  const body = h("body", [
    h("main", content),
    h("div.tip", { hidden: "" }),
    h("aside.selection", { hidden: "" }, [
      h("p", { role: "status" }),
      h("a", { href: "#" }, "Details"),
      h("button", { type: "button" }, "Clear"),
    ]),
    h("script", new Markup(script)),
  ]);
  return `<!doctype html>\n${h("html", { lang: "en" }, [head, body]).text}\n`;
}

function readBuilt(name: string): string {
  return readFileSync(distPath(name), "utf8");
}

function hashOf(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}
