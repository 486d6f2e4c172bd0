import { expect, test } from "vitest";
import { refuseTokenInTheClear } from "../client/with-master";
import { fixed } from "../testing/echo";
import { exposureOf, refuseExposure } from "./exposure";

const tokens = fixed(["secret"]);
const tls = fixed({ cert: "c", key: "k" });
const mutual = fixed({ cert: "c", key: "k", clientCa: "a" });

test.each(["127.0.0.1", "127.9.9.9", "::1", "::ffff:127.0.0.1"])(
  "%s needs no credentials",
  (address) => expect(exposureOf([address], {})).toBeUndefined(),
);

test.each(["0.0.0.0", "::", "192.0.2.1", "::ffff:192.0.2.1"])(
  "%s needs to know its callers, or --insecure",
  (address) => {
    const addresses = ["127.0.0.1", address];
    for (const guards of [{}, { tls }, { tokens }])
      expect(exposureOf(addresses, guards)).toContain("--insecure");
    for (const guards of [{ insecure: true }, { tls, tokens }, { tls: mutual }])
      expect(exposureOf(addresses, guards)).toBeUndefined();
  },
);

test("a host is judged by its addresses", async () => {
  await expect(refuseExposure({ listen: "localhost:0" })).resolves.toBeUndefined();
  for (const listen of ["0.0.0.0:0", "[::]:0"])
    await expect(refuseExposure({ listen })).rejects.toThrow("--insecure");
});

test("a client sends a token in the clear only to loopback, or when told to", () => {
  const token = "secret";
  for (const host of ["localhost", "127.0.0.1", "[::1]"])
    expect(() => refuseTokenInTheClear(`${host}:1`, { token })).not.toThrow();
  for (const host of ["master", "192.0.2.1", "127.0.0.1.example"]) {
    expect(() => refuseTokenInTheClear(`${host}:1`, { token })).toThrow("in the clear");
    for (const more of [{ tls: true }, { insecure: true }])
      expect(() => refuseTokenInTheClear(`${host}:1`, { token, ...more })).not.toThrow();
  }
});
