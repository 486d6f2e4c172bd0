import type { ServiceDefinition, UntypedServiceImplementation } from "@grpc/grpc-js";

/** What a server needs to offer one service. */
export interface Service {
  /** In full, as health checks and reflection know it. */
  readonly name: string;
  readonly definition: ServiceDefinition;
  readonly implementation: UntypedServiceImplementation;
  /** Bearer tokens apply to it. Other services know their callers by certificate. */
  readonly public?: boolean;
  /** The largest request in megabytes, unless the server is given a limit. */
  readonly maxMessage?: number;
  /** Polled for readiness. Being busy is no reason to say no. */
  isReady?(): boolean;
  /**
   * Takes no new work, and resolves once its running work has ended. The signal aborts at
   * the server's limit, and `close` follows. Without it, the server refuses the service's
   * new calls and waits for the running ones.
   */
  drain?(signal: AbortSignal): Promise<void>;
  /** Brings running calls to an end and frees what the service holds. */
  close(): Promise<void>;
}
