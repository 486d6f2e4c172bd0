/** How a client shows who it is, and checks whom it has reached. Certificates and keys are PEM text. */
export interface Credentials {
  /** Connect by TLS, trusting the system's authorities. `ca`, `cert` and `serverName` imply it. */
  readonly tls?: boolean;
  /** The authorities to trust, in place of the system's. */
  readonly ca?: string;
  /** With `key`, for mutual TLS. */
  readonly cert?: string;
  readonly key?: string;
  /** The name that the server's certificate must hold. Default: the host of its address. */
  readonly serverName?: string;
  /** The bearer token of a master's public API. */
  readonly token?: string;
  /** Allows the token to leave this machine without TLS. */
  readonly insecure?: boolean;
}

/** What goes with every call to a service. */
export interface Peering {
  credentials?: Credentials;
  /** A W3C `traceparent`, under which the services record their spans. */
  traceParent?: string;
}
