import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const LOOPBACK_NAMES = ["DNS:localhost", "IP:127.0.0.1"];

/** A new certificate authority in a folder of its own, which `remove` deletes. */
export function createAuthority(name = "colgen test authority") {
  const folder = mkdtempSync(join(tmpdir(), "colgen-tls-"));
  let made = 0;

  function make(subject: string, ...args: string[]) {
    const stem = join(folder, String(made++));
    const [cert, key] = [`${stem}.crt`, `${stem}.key`];
    // Elliptic keys take a millisecond to make, and RSA keys hundreds.
    const request =
      "req -x509 -days 2 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256";
    const files = ["-subj", `/CN=${subject}`, "-out", cert, "-keyout", key];
    execFileSync("openssl", [...request.split(" "), ...files, ...args], {
      stdio: "pipe",
    });
    return { cert, key };
  }

  const root = make(name);
  const text = (path: string) => readFileSync(path, "utf8");
  return {
    /** The file of the authority's certificate. */
    ca: root.cert,
    /** The files of an identity that suits a server and a client alike. */
    issue(names = LOOPBACK_NAMES) {
      const { cert, key } = make(
        "colgen",
        ...["-CA", root.cert, "-CAkey", root.key],
        ...["-addext", "basicConstraints=critical,CA:FALSE"],
        ...["-addext", `subjectAltName=${names.join(",")}`],
      );
      return {
        cert,
        key,
        /** To show this identity and trust its authority. */
        flags: ["--tls-cert", cert, "--tls-key", key, "--tls-ca", root.cert],
        /** The same, as the library's `credentials`. */
        credentials: { ca: text(root.cert), cert: text(cert), key: text(key) },
      };
    },
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}
