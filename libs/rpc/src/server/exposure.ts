import { lookup } from "node:dns/promises";
import { isLoopbackAddress, parseListenAddress, withoutBrackets } from "../address";
import { cannotListen } from "./bind";
import type { ServerOptions } from "./options";

type Guards = Pick<ServerOptions, "tls" | "tokens" | "insecure">;

/** Refuses to offer other machines a port that does not know who calls. */
export async function refuseExposure(options: ServerOptions): Promise<void> {
  const { listen } = options;
  const host = withoutBrackets(parseListenAddress(listen).host);
  const found = await lookup(host, { all: true }).catch(() => {
    throw cannotListen(listen, `no address was found for ${host}`);
  });
  const cause = exposureOf(
    found.map(({ address }) => address),
    options,
  );
  if (cause) throw cannotListen(listen, cause);
}

/** Why these IP addresses may not be listened on, if they may not. */
export function exposureOf(
  addresses: string[],
  { tls, tokens, insecure }: Guards,
): string | undefined {
  if (insecure || addresses.every(isLoopbackAddress)) return undefined;
  if (tls && (tls.current.clientCa || tokens)) return undefined;
  const cause = tokens
    ? "tokens would cross the network in the clear. Give --tls-cert and --tls-key"
    : "any machine that reaches it could call it. Give --tls-cert and --tls-key, with --tls-client-ca or, for a master, --token-file";
  return `${cause}; or --insecure, on a network that you trust`;
}
