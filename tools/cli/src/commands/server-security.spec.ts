import { copyFileSync } from "node:fs";
import { silentTelemetry } from "@colgen/telemetry";
import { expect, onTestFinished, test, vi } from "vitest";
import { createAuthority } from "../testing/certificates";
import { readSecurity } from "./server-security";

test("what a master shows to other services follows its files, and has no token", () => {
  const authority = createAuthority();
  onTestFinished(() => {
    authority.remove();
    vi.useRealTimers().unstubAllEnvs();
  });
  const [first, second] = [authority.issue(), authority.issue()];
  vi.useFakeTimers().stubEnv("COLGEN_TOKEN", "secret");
  const flags = { tlsCa: authority.ca, tlsCert: first.cert, tlsKey: first.key };
  const { credentials, tokens } = readSecurity(flags, true, silentTelemetry().log);
  expect(tokens?.current).toEqual(["secret"]);
  expect({ ...credentials }).toEqual({ tls: true, ...first.credentials });

  copyFileSync(second.cert, first.cert);
  copyFileSync(second.key, first.key);
  vi.advanceTimersToNextTimer();
  expect({ ...credentials }).toEqual({ tls: true, ...second.credentials });
});
