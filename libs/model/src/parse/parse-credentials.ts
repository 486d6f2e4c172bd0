import { createPrivateKey, X509Certificate } from "node:crypto";
import type { Credentials } from "../peering";
import { isAbsent, isRecord, readRecord } from "./records";
import { readFlag } from "./scalars";
import { Site, type Reader } from "./site";

const CERTIFICATE = /-----BEGIN CERTIFICATE-----[^]*?(-----END CERTIFICATE-----|$)/g;

/** What an HTTP header can carry as one word. */
const TOKEN = /^[!-~]+$/;
/** Half of the 8 KB to which proxies commonly cap a request's headers. */
const LONGEST_TOKEN = 4096;

/** What messages call each part, such as the file that it came from. */
export type CredentialSources = Partial<Record<keyof Credentials, string>>;

/** Never quotes the value, which may be a secret. */
const readSecret: Reader<string> = (value, site) => {
  if (typeof value === "string") return value;
  throw site.error("expected text; read a file with the encoding utf8");
};

const readFields = readRecord<Credentials>({
  tls: readFlag,
  ca: readSecret,
  cert: readSecret,
  key: readSecret,
  serverName: readSecret,
  token: readSecret,
  insecure: readFlag,
});

/** Checks all that can be checked without a peer. No message holds a key or a token. */
export function parseCredentials(
  value: unknown,
  sources: CredentialSources = {},
): Credentials | undefined {
  if (isAbsent(value)) return undefined;
  const root = Site.root("credentials");
  if (!isRecord(value)) throw root.error('expected an object, as in { token: "…" }');
  const siteOf = (part: keyof Credentials) =>
    sources[part] ? Site.root(sources[part]) : root.field(part);

  const credentials = readFields(value, root);
  const { ca, cert, key, serverName, token } = credentials;
  if (ca !== undefined) readCertificates(ca, siteOf("ca"));
  if (cert === undefined && key !== undefined)
    throw siteOf("key").error("a private key needs its certificate as well");
  if (cert !== undefined) {
    if (key === undefined)
      throw siteOf("cert").error("a certificate needs its private key as well");
    const [own] = readCertificates(cert, siteOf("cert"));
    if (!own.checkPrivateKey(readKey(key, siteOf("key"))))
      throw siteOf("key").error(`this is not the key of ${sources.cert ?? "cert"}`);
  }
  if (serverName !== undefined && !/^[\w.-]+$/.test(serverName))
    throw siteOf("serverName").error("expected a host name, as in pricing.example.com");
  if (token !== undefined && (!TOKEN.test(token) || token.length > LONGEST_TOKEN)) {
    const rule = `a token is 1 to ${LONGEST_TOKEN} ASCII characters, with no spaces`;
    throw siteOf("token").error(rule);
  }
  return credentials;
}

function readCertificates(pem: string, site: Site): X509Certificate[] {
  const blocks = pem.match(CERTIFICATE);
  if (!blocks) throw site.error("expected a PEM certificate (BEGIN CERTIFICATE)");
  return blocks.map((block, index) => {
    try {
      return new X509Certificate(block);
    } catch {
      throw site.error(`certificate ${index + 1} is damaged or cut short`);
    }
  });
}

function readKey(pem: string, site: Site) {
  if (pem.includes("ENCRYPTED"))
    throw site.error("the key has a passphrase; remove it with `openssl pkey`");
  try {
    return createPrivateKey(pem);
  } catch {
    throw site.error("expected a whole PEM private key (BEGIN PRIVATE KEY)");
  }
}
