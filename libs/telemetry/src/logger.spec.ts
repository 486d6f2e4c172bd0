import { ColgenError } from "@colgen/model";
import { expect, test } from "vitest";
import { createLogger } from "./logger";

function capture(format: "text" | "json", level?: "warn") {
  const lines: string[] = [];
  return {
    lines,
    log: createLogger({ format, level, write: (line) => lines.push(line) }),
  };
}

const FORGERY = 'a\n{"level":"error"}\r\u2028\u001b[2J\u009b\u202e%s';

test.each(["text", "json"] as const)("a user's text stays on its %s line", (format) => {
  const { log, lines } = capture(format);
  log.child({ job: FORGERY }).info({ [FORGERY]: 1, error: new Error(FORGERY) }, FORGERY);
  expect(lines).toHaveLength(1);
  expect(lines[0]).toMatch(/^[ -~]+$/);
});

test("JSON keeps the text, and of an error only its stack or message", () => {
  const { log, lines } = capture("json");
  const fault = Object.assign(new Error("oops"), { password: "hunter2" });
  const refusal = new ColgenError("denied", "no");
  log.child({ job: "j1" }).warn({ fault, refusal }, FORGERY);
  expect(JSON.parse(lines[0])).toEqual({
    level: "warn",
    time: expect.stringMatching(/^\d{4}-.*Z$/),
    job: "j1",
    fault: fault.stack,
    refusal: "no",
    msg: FORGERY,
  });
});

test("text gives the message and then the fields, from the chosen level up", () => {
  const { log, lines } = capture("text", "warn");
  log.info({}, "hidden");
  log.warn({ status: "OK", seconds: 0.5, cause: "a b=c" }, "call");
  expect(lines).toEqual(['warn: call status=OK seconds=0.5 cause="a b=c"']);
});
