import { readFileSync } from "node:fs";
import { join } from "node:path";
import { connect } from "@colgen/sdk";
import { Command } from "commander";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { createAuthority } from "../testing/certificates";
import { folderWith, FOUR_STOPS } from "../testing/colgen";
import { addCredentialFlags, readCredentials } from "./credentials";

const authority = createAuthority();
const [own, other] = [authority.issue(), authority.issue()];
afterAll(authority.remove);
afterEach(() => vi.unstubAllEnvs());

const fileWith = (text: string) => join(folderWith({ file: text }), "file");

test("a bad file is named, with the cause", () => {
  const cut = fileWith(own.credentials.cert.slice(0, 200));
  const [empty, spaced] = [fileWith(" \n"), fileWith("good\nnot good\n")];
  for (const [flags, message] of [
    [{ tlsCa: `${cut}.gone` }, `${cut}.gone: cannot be read: no such file`],
    [{ tlsCa: own.key }, `${own.key}: expected a PEM certificate`],
    [{ tlsCa: cut }, `${cut}: certificate 1 is damaged`],
    [{ tlsCert: own.cert }, `${own.cert}: a certificate needs its private key`],
    [{ tlsCert: own.cert, tlsKey: cut }, `${cut}: expected a whole PEM private key`],
    [
      { tlsCert: own.cert, tlsKey: other.key },
      `${other.key}: this is not the key of ${own.cert}`,
    ],
    [{ tlsKey: own.credentials.key }, /^PEM text in place of a file name: [a-z: ]+$/],
    [{ tokenFile: empty }, `${empty}: it holds no token`],
    [{ tokenFile: spaced }, `${spaced}: line 2: a token is`],
  ] as const) {
    expect(() => readCredentials(flags)).toThrow(message);
  }
});

test("a client sends the file's first token, or else the variable's", () => {
  vi.stubEnv("COLGEN_TOKEN", undefined);
  expect(readCredentials({})).toBeUndefined();
  vi.stubEnv("COLGEN_TOKEN", "third");
  expect(readCredentials({ tokenFile: fileWith("\nfirst\r\nsecond") })?.token).toBe(
    "first",
  );
  expect(readCredentials({})?.token).toBe("third");
});

test("COLGEN_INSECURE=false is off", () => {
  const parse = (value: string) => {
    vi.stubEnv("COLGEN_INSECURE", value);
    const command = addCredentialFlags(new Command()).action(() => {});
    return command.parse([], { from: "user" }).opts().insecure;
  };
  expect(["true", "1", "false", "0", ""].map(parse).map(Boolean)).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
  expect(() => parse("no way")).toThrow("COLGEN_INSECURE: expected true or false");
});

test.each([
  ["secret", "credentials: expected an object"],
  [{ tokn: "secret" }, 'unknown field "tokn"'],
  [{ token: "secret\n" }, "credentials: token: a token is"],
  [{ ca: Buffer.from("secret") }, "credentials: ca: expected text"],
  [{ ca: "secret.pem" }, "credentials: ca: expected a PEM certificate"],
])(
  "the library refuses the credentials %j without quoting them",
  async (given, message) => {
    const problem = JSON.parse(readFileSync(FOUR_STOPS, "utf8"));
    const error = await connect("127.0.0.1:1", given as never)
      .solve(problem)
      .catch((error) => error);
    expect(error.message).toContain(message);
    expect(error.message).not.toContain("secret");
  },
);
