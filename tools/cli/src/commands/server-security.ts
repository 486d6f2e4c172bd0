import { readFileSync } from "node:fs";
import { ColgenError, parseCredentials, type Credentials } from "@colgen/model";
import type { Renewable, ServerOptions } from "@colgen/rpc";
import type { Logger } from "@colgen/telemetry";
import {
  readSecretFile,
  readTls,
  readTokens,
  type CredentialFlags,
} from "../flags/credentials";

/** Files are polled: Kubernetes renews a secret by swapping a link, which a watch misses. */
const POLL_MILLISECONDS = 1000;

export interface SecurityFlags extends CredentialFlags {
  tlsClientCa?: string;
}

export interface Security extends Pick<ServerOptions, "tls" | "tokens"> {
  /** For calls to other services. Each read of a field gives the newest. It has no token. */
  credentials?: Credentials;
}

/** Reads a server's certificates and tokens, and keeps them as new as their files. */
export function readSecurity(
  flags: SecurityFlags,
  hasPublicApi: boolean,
  log: Logger,
): Security {
  const { tlsCa, tlsCert, tlsKey, tlsClientCa, tokenFile } = flags;
  if (tlsClientCa && !tlsCert)
    throw new ColgenError(
      "invalid-input",
      "--tls-client-ca needs --tls-cert and --tls-key",
    );
  const pems = renewing([tlsCa, tlsCert, tlsKey, tlsClientCa], log, () => {
    const { ca, cert = "", key = "" } = readTls(flags) ?? {};
    const clientCa = tlsClientCa ? readSecretFile(tlsClientCa) : undefined;
    parseCredentials({ ca: clientCa }, { ca: tlsClientCa });
    return { ca, cert, key, clientCa };
  });

  const hasTokens = readTokens(flags).length > 0;
  if (hasTokens && !hasPublicApi)
    log.warn(
      {},
      "tokens are ignored: only a master takes them; use --tls-client-ca here",
    );
  // A certificate alone may be for the public API, with the other services in plain text.
  const callsByTls = flags.tls || tlsCa || flags.tlsServerName;
  return {
    tls: tlsCert ? pems : undefined,
    tokens:
      hasTokens && hasPublicApi
        ? renewing([tokenFile], log, () => readTokens(flags))
        : undefined,
    credentials: callsByTls
      ? {
          tls: true,
          serverName: flags.tlsServerName || undefined,
          get ca() {
            return pems.current.ca;
          },
          get cert() {
            return pems.current.cert || undefined;
          },
          get key() {
            return pems.current.key || undefined;
          },
        }
      : undefined,
  };
}

/** Reads again when a file changes. If that fails, the last good value stays. */
function renewing<Value>(
  paths: (string | undefined)[],
  log: Logger,
  read: () => Value,
): Renewable<Value> {
  const files = paths.filter((path): path is string => Boolean(path));
  const snapshot = () => JSON.stringify(files.map(contentOf));
  const listeners: (() => void)[] = [];
  let seen = snapshot();
  const value = {
    current: read(),
    onRenewal: (listener: () => void) => void listeners.push(listener),
  };

  function poll() {
    const now = snapshot();
    if (now === seen) return;
    seen = now;
    try {
      value.current = read();
      for (const listener of listeners) listener();
      log.info({ files }, "reloaded credentials");
    } catch (error) {
      log.warn({ error }, "keeping the earlier credentials");
    }
  }

  if (files.length > 0) setInterval(poll, POLL_MILLISECONDS).unref();
  return value;
}

function contentOf(path: string): string | null {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return null;
  }
}
