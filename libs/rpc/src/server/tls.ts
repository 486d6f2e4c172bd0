import { ServerCredentials } from "@grpc/grpc-js";
import type { Renewable, ServerTls } from "./options";

export function serverCredentials(tls?: Renewable<ServerTls>): ServerCredentials {
  return tls ? new RenewingCredentials(tls) : ServerCredentials.createInsecure();
}

/**
 * New connections get the newest certificate, and open ones go on. gRPC's own file watcher
 * would drop every new connection while a file is missing or does not match its key.
 */
class RenewingCredentials extends ServerCredentials {
  constructor(tls: Renewable<ServerTls>) {
    const requestCert = tls.current.clientCa !== undefined;
    super({ requestCert, rejectUnauthorized: requestCert }, contextOf(tls.current));
    tls.onRenewal(() => this.updateSecureContextOptions(contextOf(tls.current)));
  }

  override _equals(other: ServerCredentials): boolean {
    return this === other;
  }
}

function contextOf({ cert, key, clientCa }: ServerTls) {
  return { cert, key, ca: clientCa };
}
