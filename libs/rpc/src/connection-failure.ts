/** What Node and OpenSSL say, and what it means. The first that matches is taken. */
const TLS_FAILURES: [RegExp, string][] = [
  [
    /wrong version number|packet length too long|before secure TLS connection/,
    "TLS failed: it does not seem to use TLS, but this client does",
  ],
  [
    /certificate required|alert handshake failure/,
    "TLS failed: it requires a client certificate (--tls-cert and --tls-key)",
  ],
  [
    /alert (unknown ca|bad certificate|certificate)/,
    "TLS failed: it does not accept this client's certificate",
  ],
  [
    /self.signed certificate|unable to (verify|get)|certificate signature failure/,
    "TLS failed: its certificate is not from an authority that we trust (--tls-ca)",
  ],
  [
    /does not match certificate's altnames/,
    "TLS failed: its certificate is for another name (--tls-server-name)",
  ],
  [/certificate has expired/, "TLS failed: its certificate has expired"],
  [/certificate is not yet valid/, "TLS failed: its certificate is not yet valid"],
  [
    // A TLS server says nothing that a plain client can read, and Node's sends no alert to
    // a client whose certificate it refuses.
    /Last error: .*(Failed to connect|ECONNRESET|EPIPE|Protocol error|Connection closed)/,
    "it hung up at once: it may require TLS (--tls-ca), or a client certificate from another authority",
  ],
];

/** The cause in gRPC's details for a connection that failed or broke. */
export function explainFailure(details: string): string {
  // Other details are a service's own words, which may be about its own peers.
  const isOurs = details.startsWith("No connection established");
  const known = isOurs && TLS_FAILURES.find(([pattern]) => pattern.test(details));
  return known ? known[1] : (/\bE[A-Z]{4,}\b.*?:\d+/.exec(details)?.[0] ?? details);
}
