import { formatClock } from "@colgen/model";
import type { Cell } from "./grid";
import { walkXml } from "./xml";

/** Gives a stored number the meaning that its style shows. */
export type CellFormatter = (value: number, style: number) => Cell;

/** The formats of dates and times that need no definition: ECMA-376, part 1, 18.8.30. */
const BUILT_IN_TIME = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/;

/** Those of them that show a time of day. */
const BUILT_IN_CLOCK = /^(1[89]|2[0-2]|3[23]|4[5-7])$/;

/** Day 0 of Excel's two calendars. */
const EPOCHS = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

/** In days. Below it is a time such as 25:30, and no date that anyone plans for. */
const LONGEST_TIME = 40;
/** 31 December 9999, Excel's last day. */
const LAST_DAY = 2_958_465;
const DAY_SECONDS = 86_400;

export function parseStyles(
  name: string,
  bytes: Uint8Array | undefined,
  calendar: keyof typeof EPOCHS,
): CellFormatter {
  const codes = new Map<string, string>();
  const formats: string[] = [];
  let list = "";
  if (bytes) {
    walkXml(name, bytes, {
      open(element, { numFmtId = "0", formatCode = "" }) {
        if (element === "numFmts" || element === "cellXfs") list = element;
        if (list === "numFmts") codes.set(numFmtId, withoutLiterals(formatCode));
        if (list === "cellXfs" && element === "xf") formats.push(numFmtId);
      },
      close(element) {
        if (element === list) list = "";
      },
    });
  }
  return (value, style) => {
    const id = formats[style] ?? "0";
    const code = codes.get(id) ?? "";
    if (code ? /[dhmsy]/i.test(code) : BUILT_IN_TIME.test(id)) {
      const showsClock = code ? /[hs]/i.test(code) : BUILT_IN_CLOCK.test(id);
      return formatDays(value, EPOCHS[calendar], showsClock);
    }
    const isPadded = /^00+$/.test(code) && Number.isSafeInteger(value) && value >= 0;
    return isPadded ? String(value).padStart(code.length, "0") : value;
  };
}

/** Excel allows no longer format. */
const LONGEST_CODE = 255;

/** Leaves out quoted text, colours and currencies, but not the [h] of elapsed time. */
function withoutLiterals(code: string): string {
  return code
    .slice(0, LONGEST_CODE)
    .replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, "");
}

function formatDays(days: number, epoch: number, showsClock: boolean): Cell {
  if (days < 0 || days > LAST_DAY) return { fault: `${days} is not a date or a time` };
  const seconds = Math.round(days * DAY_SECONDS);
  // With its seconds, a time cannot be taken for minutes and seconds.
  if (days < LONGEST_TIME) return formatClock(seconds / 60) + (seconds % 60 ? "" : ":00");
  const moment = new Date(epoch + 1000 * seconds).toISOString();
  if (!showsClock && seconds % DAY_SECONDS === 0) return moment.split("T")[0];
  return moment.replace(/\.000Z$/, "").replace("T", " ");
}
