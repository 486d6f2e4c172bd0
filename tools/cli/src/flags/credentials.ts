import { readFileSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { ColgenError, parseCredentials, type Credentials } from "@colgen/model";
import { Option, type Command } from "commander";
import { addSwitch } from "./switch";

export interface CredentialFlags {
  tls?: boolean;
  tlsCa?: string;
  tlsCert?: string;
  tlsKey?: string;
  tlsServerName?: string;
  tokenFile?: string;
  insecure?: boolean;
}

/** A variable and not a flag, because any user of a machine can list a command's flags. */
const TOKEN_VARIABLE = "COLGEN_TOKEN";

const VALUE_FLAGS = [
  ["--tls-ca <file>", "the authority of the servers to call; implies --tls", "TLS_CA"],
  ["--tls-cert <file>", "our own certificate, in PEM", "TLS_CERT"],
  ["--tls-key <file>", "its private key, in PEM", "TLS_KEY"],
  [
    "--tls-server-name <name>",
    "the name in the servers' certificates",
    "TLS_SERVER_NAME",
  ],
  [
    "--token-file <file>",
    `bearer tokens, one a line (or ${TOKEN_VARIABLE})`,
    "TOKEN_FILE",
  ],
];

export function addCredentialFlags(
  command: Command,
  insecure = "allow a token to leave this machine without TLS",
): Command {
  addSwitch(command, "--tls", "call by TLS, with the system's authorities", "COLGEN_TLS");
  for (const [flag, description, variable] of VALUE_FLAGS)
    command.addOption(new Option(flag, description).env(`COLGEN_${variable}`));
  return addSwitch(command, "--insecure", insecure, "COLGEN_INSECURE");
}

/** What a client shows. Of several tokens it sends the first. */
export function readCredentials(flags: CredentialFlags): Credentials | undefined {
  const credentials = { ...readTls(flags), token: readTokens(flags)[0] };
  if (!Object.values(credentials).some(Boolean)) return undefined;
  return { ...credentials, insecure: flags.insecure };
}

/** The credentials without a token. */
export function readTls(flags: CredentialFlags): Credentials | undefined {
  const { tls, tlsCa, tlsCert, tlsKey, tlsServerName } = flags;
  if (!(tls || tlsCa || tlsCert || tlsKey || tlsServerName)) return undefined;
  const [ca, cert, key] = [tlsCa, tlsCert, tlsKey].map((path) =>
    path ? readSecretFile(path) : undefined,
  );
  return parseCredentials(
    { tls, ca, cert, key, serverName: tlsServerName || undefined },
    { ca: tlsCa, cert: tlsCert, key: tlsKey, serverName: "--tls-server-name" },
  );
}

/** None if no tokens were asked for. An empty source is refused: it must not open a server. */
export function readTokens({ tokenFile }: CredentialFlags): string[] {
  const text = tokenFile ? readSecretFile(tokenFile) : process.env[TOKEN_VARIABLE];
  if (text === undefined) return [];
  const source = tokenFile || TOKEN_VARIABLE;
  const lines = text.split("\n").map((line) => line.trim());
  lines.forEach((token, index) => {
    if (token) parseCredentials({ token }, { token: `${source}: line ${index + 1}` });
  });
  if (lines.some(Boolean)) return lines.filter(Boolean);
  throw new ColgenError("invalid-input", `${source}: it holds no token`);
}

export function readSecretFile(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    const { errno = 0, code } = error as NodeJS.ErrnoException;
    const cause = getSystemErrorMap().get(errno)?.[1] ?? code;
    // A key given in place of its file's name must not be printed.
    const name = path.includes("-----BEGIN") ? "PEM text in place of a file name" : path;
    throw new ColgenError("invalid-input", `${name}: cannot be read: ${cause}`);
  }
}

/** The flags that are left, for a command that passes all of its own on. */
export function withoutCredentialFlags<Flags extends CredentialFlags>(
  flags: Flags,
): Omit<Flags, keyof CredentialFlags> {
  const rest = { ...flags };
  const tlsFlags = ["tls", "tlsCa", "tlsCert", "tlsKey", "tlsServerName"] as const;
  for (const name of [...tlsFlags, "tokenFile", "insecure"] as const) delete rest[name];
  return rest;
}
