import { ColgenError } from "@colgen/model";
import {
  logVerbosity,
  setLogVerbosity,
  type Server,
  type ServerCredentials,
} from "@grpc/grpc-js";
import { parseListenAddress, toTarget } from "../address";

/** Resolves to `HOST:PORT`, with the port that was picked. */
export async function bind(
  server: Server,
  listen: string,
  credentials: ServerCredentials,
): Promise<string> {
  const address = parseListenAddress(listen);
  // gRPC would print a failure to bind as well as return it.
  if (!process.env.GRPC_VERBOSITY) setLogVerbosity(logVerbosity.NONE);
  return new Promise((resolve, reject) => {
    server.bindAsync(toTarget(address), credentials, (error, port) => {
      if (!error) return resolve(`${address.host}:${port}`);
      const cause = /\[listen (.*?)[,\]]/.exec(error.message)?.[1] ?? error.message;
      reject(cannotListen(listen, cause));
    });
  });
}

export function cannotListen(listen: string, cause: string): ColgenError {
  return new ColgenError("invalid-input", `cannot listen on ${listen}: ${cause}`);
}
