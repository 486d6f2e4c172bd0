import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { renderReport } from "../render-report";
import { launchChromium } from "../testing/browser";
import {
  HOSTILE,
  LINE,
  LINE_RESULT,
  routes,
  SHOPS,
  SHOPS_RESULT,
} from "../testing/plans";

const ROUTING = renderReport(SHOPS, SHOPS_RESULT, {
  from: routes(["a", "c"], ["d", `${HOSTILE}!`]),
  history: [{ seconds: 1, cost: 41, bound: null }],
  assumptions: [HOSTILE],
});
const TRANSIT = renderReport(LINE, LINE_RESULT);

let browser;
let troubles: string[] = [];
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());
afterEach(() => {
  const seen = troubles;
  troubles = [];
  expect(seen).toEqual([]);
});

async function open(html: string, options = {}) {
  const page = await browser.newPage({ offline: true, ...options });
  page.on("console", (message) => troubles.push(message.text()));
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("request", (request) => troubles.push(request.url()));
  await page.setContent(html);
  return page;
}
const keys = (page, selector: string) =>
  page.$$eval(selector, (all) => [...new Set(all.map(({ dataset }) => dataset.key))]);
async function middleOf(page, selector: string) {
  const box = await page.$eval(selector, (mark) => mark.getBoundingClientRect().toJSON());
  return [box.x + box.width / 2, box.y + box.height / 2];
}

it("links the map, timelines and table, by mouse and by keyboard, and zooms", async () => {
  const page = await open(ROUTING, { viewport: { width: 1100, height: 900 } });
  const stop = await middleOf(page, '.dot[data-spot="s1"]');
  await page.mouse.move(...stop);
  for (const view of [".route", ".lane", "summary"])
    expect(await keys(page, `${view}.lit`)).toEqual(["route-1"]);
  expect(await page.textContent(".tip")).toContain(
    '</script><img src=x onerror="alert(1)">',
  );
  expect(await page.locator("img").count()).toBe(0);

  await page.mouse.click(...stop);
  await page.mouse.move(0, 0);
  expect(await page.isVisible("#route-1 tr.spot")).toBe(true);
  await page.keyboard.press("Escape");
  expect(await keys(page, ".lit")).toEqual([]);

  await page.focus(".lane");
  // Past route 1's two stops.
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "Enter"])
    await page.keyboard.press(key);
  expect(await keys(page, ".route.lit")).toEqual(["route-2"]);
  expect(await page.textContent(".selection p")).toContain("Route 2 · 2 stops");

  await page.focus(".map > svg");
  expect(await page.textContent(".scale-bar")).toBe("2");
  for (const key of ["+", "+", "+"]) await page.keyboard.press(key);
  expect(await page.textContent(".scale-bar")).toBe("0.5");
  const before = await page.getAttribute(".world", "transform");
  await page.mouse.move(...(await middleOf(page, ".map > svg")));
  await page.mouse.down();
  await page.mouse.move(...stop);
  await page.mouse.up();
  expect(await page.getAttribute(".world", "transform")).not.toBe(before);
  expect(await page.isVisible(".selection")).toBe(true);
});

it("fits a phone, where a tap ties a bus to its duties", async () => {
  const page = await open(TRANSIT, {
    viewport: { width: 375, height: 700 },
    hasTouch: true,
  });
  await page.tap('.lane[data-key="bus-1"] .name');
  expect(await keys(page, "#chart-duties .lane.lit")).toEqual(["duty-1", "duty-3"]);
  expect(await page.isVisible("#bus-1 table")).toBe(true);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
});

it("reads on a phone with scripts off, and prints every stop", async () => {
  const page = await open(ROUTING, {
    viewport: { width: 375, height: 700 },
    javaScriptEnabled: false,
  });
  expect(await page.isVisible(".lane .service")).toBe(true);
  expect(await page.isVisible(".zoom")).toBe(false);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  expect(await page.isVisible("#route-2 table")).toBe(false);
  await page.emulateMedia({ media: "print" });
  expect(await page.isVisible("#route-2 table")).toBe(true);
});
