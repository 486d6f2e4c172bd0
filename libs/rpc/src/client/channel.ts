import type { Peering } from "@colgen/model";
import {
  connectivityState,
  credentials,
  Metadata,
  type ChannelCredentials,
  type ChannelOptions,
  type Client,
} from "@grpc/grpc-js";
import { TRANSPORT_OPTIONS } from "../transport";

const CONNECT_SECONDS = 4;
const CHECKS_PER_SECOND = 4;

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
  const { tls, ca, cert, key, serverName } = peering.credentials ?? {};
  if (!(tls || ca || cert))
    return new Class(target, credentials.createInsecure(), CHANNEL_OPTIONS);
  const [roots, own, chain] = [ca, key, cert].map((pem) =>
    pem ? Buffer.from(pem) : null,
  );
  return new Class(target, credentials.createSsl(roots, own, chain), {
    ...CHANNEL_OPTIONS,
    ...(serverName && {
      "grpc.ssl_target_name_override": serverName,
      "grpc.default_authority": serverName,
    }),
  });
}

/** The headers of a call. */
export function metadataOf({ credentials, traceParent }: Peering): Metadata {
  const metadata = new Metadata();
  if (credentials?.token) metadata.set("authorization", `Bearer ${credentials.token}`);
  if (traceParent) metadata.set("traceparent", traceParent);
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
