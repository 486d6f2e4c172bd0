import { isIP } from "node:net";
import { checkServerIdentity } from "node:tls";
import type { Credentials, Peering } from "@colgen/model";
import {
  connectivityState,
  credentials,
  Metadata,
  type ChannelCredentials,
  type ChannelOptions,
  type Client,
} from "@grpc/grpc-js";
import { withoutBrackets } from "../address";
import { TRANSPORT_OPTIONS } from "../transport";

const CONNECT_SECONDS = 4;
const CHECKS_PER_SECOND = 4;

/** TLS forbids an IP address as a server name, but gRPC always sends some name. */
const NO_NAME = "unnamed.invalid";

/** Each channel serves one caller, and is closed once it fails. */
const CHANNEL_OPTIONS: ChannelOptions = {
  ...TRANSPORT_OPTIONS,
  "grpc.max_receive_message_length": -1,
  // With a channel each, only a random pick spreads callers over a name's addresses.
  "grpc.service_config": JSON.stringify({
    loadBalancingConfig: [{ pick_first: { shuffleAddressList: true } }],
    methodConfig: [],
  }),
  "grpc.service_config_disable_resolution": 1,
  // A new channel must not inherit the back-off of one that failed.
  "grpc.use_local_subchannel_pool": 1,
  "grpc.enable_retries": 0,
  // A proxy that is set for the web seldom reaches a cluster's own services.
  "grpc.enable_http_proxy": 0,
};

type ClientClass<C> = new (
  target: string,
  credentials: ChannelCredentials,
  options: ChannelOptions,
) => C;

/** A client with a connection of its own. */
export function openClient<C>(
  Class: ClientClass<C>,
  target: string,
  peering: Peering,
): C {
  const given = peering.credentials ?? {};
  if (!usesTls(given))
    return new Class(target, credentials.createInsecure(), CHANNEL_OPTIONS);
  const [roots, key, chain] = [given.ca, given.key, given.cert].map((pem) =>
    pem ? Buffer.from(pem) : null,
  );
  const name = withoutBrackets(given.serverName ?? target.replace(/^\w+:|:\d+$/g, ""));
  const secure = credentials.createSsl(roots, key, chain, {
    checkServerIdentity: (_sent, certificate) => checkServerIdentity(name, certificate),
  });
  return new Class(target, secure, {
    ...CHANNEL_OPTIONS,
    "grpc.ssl_target_name_override": isIP(name) ? NO_NAME : name,
    ...(given.serverName && { "grpc.default_authority": given.serverName }),
  });
}

export function usesTls({ tls, ca, cert, serverName }: Credentials): boolean {
  return Boolean(tls || ca || cert || serverName);
}

/** The headers of a call. They hold no token: that is for a master alone. */
export function metadataOf({ traceParent }: Peering): Metadata {
  const metadata = new Metadata();
  // The standard has a malformed one ignored, and gRPC would throw on some.
  if (traceParent && /^[\da-f-]{55}$/.test(traceParent))
    metadata.set("traceparent", traceParent);
  return metadata;
}

export function isConnected(client: Client): boolean {
  return client.getChannel().getConnectivityState(false) === connectivityState.READY;
}

/**
 * A refused connection fails its call at once, but one that is never answered would
 * hang. This counts checks and not time, so that a long LP on this thread is not taken
 * for the peer's silence. Returns a function that ends the watch.
 */
export function watchConnection(
  client: Client,
  onSilence: (cause: string) => void,
): () => void {
  let checksLeft = CONNECT_SECONDS * CHECKS_PER_SECOND;
  const timer = setInterval(() => {
    if (isConnected(client)) {
      clearInterval(timer);
    } else if (--checksLeft === 0) {
      clearInterval(timer);
      onSilence(`no answer within ${CONNECT_SECONDS} s`);
    }
  }, 1000 / CHECKS_PER_SECOND);
  return () => clearInterval(timer);
}
