import type { Telemetry } from "@colgen/telemetry";

/** A value that may be replaced while the server runs. */
export interface Renewable<Value> {
  readonly current: Value;
  onRenewal(listener: () => void): void;
}

/** PEM text. */
export interface ServerTls {
  readonly cert: string;
  readonly key: string;
  /** Every caller must show a certificate from one of these authorities. */
  readonly clientCa?: string;
}

export interface ServerOptions {
  /** `HOST:PORT`, or a port alone on 127.0.0.1. Port 0 picks a free one. */
  listen: string;
  /** Health alone, in plain text, from a thread of its own. */
  probeListen?: string;
  /** HTTP, for `/metrics`. */
  metricsListen?: string;
  /** In megabytes, in place of each service's own limit. */
  maxMessage?: number;
  /** Seconds for which `close` lets running work go on. Default: 0. */
  drain?: number;
  /** Seconds after which a connection is closed, as soon as no call runs on it. */
  maxConnectionAge?: number;
  tls?: Renewable<ServerTls>;
  /** A caller must show one of them. */
  tokens?: Renewable<readonly string[]>;
  /** Allows listening beyond loopback without knowing who calls. */
  insecure?: boolean;
  /** The caller closes it. */
  telemetry?: Telemetry;
}

export interface RunningServer {
  /** `HOST:PORT`, with the port that was picked. */
  readonly address: string;
  readonly probeAddress?: string;
  readonly metricsAddress?: string;
  /** Drains, then closes the services and the ports. */
  close(): Promise<void>;
}
