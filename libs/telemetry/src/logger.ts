import { ColgenError } from "@colgen/model";
import { pino } from "pino";
import type { Logger } from "./telemetry";

export interface LogOptions {
  format: "text" | "json";
  /** The least that is written. Default: info. */
  level?: "info" | "warn" | "error";
  /** Takes one event, with no line break in it or after it. */
  write: (line: string) => void;
}

/** What could end a line or steer a terminal. JSON alone leaves some of it as it is. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

export function createLogger({ format, level = "info", write }: LogOptions): Logger {
  const render = format === "json" ? (json: string) => json.trimEnd() : toText;
  return pino(
    {
      level,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }), log: describeErrors },
    },
    { write: (json) => write(render(json).replace(UNPRINTABLE, escape)) },
  );
}

/** Only the text is kept: a driver's error may carry its connection's settings. */
function describeErrors(fields: Record<string, unknown>): Record<string, unknown> {
  const described = { ...fields };
  for (const [name, value] of Object.entries(fields)) {
    if (!(value instanceof Error)) continue;
    const expected = value instanceof ColgenError && value.code !== "internal";
    described[name] = expected ? value.message : (value.stack ?? value.message);
  }
  return described;
}

/** The message, then `name=value` for each field. */
function toText(json: string): string {
  const { level, msg, ...fields } = JSON.parse(json) as Record<string, unknown>;
  delete fields.time;
  const pairs = Object.entries(fields).map(([name, value]) => {
    const isWord = typeof value === "string" && /^[\w./:-]+$/.test(value);
    return ` ${name}=${isWord ? value : JSON.stringify(value)}`;
  });
  const prefix = level === "info" ? "" : `${String(level)}: `;
  return `${prefix}${String(msg)}${pairs.join("")}`;
}

/** The escape is JSON's own, so a JSON line keeps its meaning. */
function escape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
