import { execSync } from "node:child_process";
import { chromium } from "playwright-core";

/** The system's own, so that nothing is downloaded. */
export function launchChromium() {
  const executablePath = execSync("command -v chromium", { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath });
}
