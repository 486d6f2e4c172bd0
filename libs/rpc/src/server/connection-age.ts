import type { Http2Session } from "node:http2";
import { timerMilliseconds } from "@colgen/model";

/** A new pod gets callers within minutes, and a handshake that often costs nothing. */
const DEFAULT_AGE_SECONDS = 300;

/** Keeps connections that were made together from ending together. As in gRFC A9. */
const JITTER = 0.1;

interface Use {
  calls: number;
  isOld: boolean;
}

/**
 * Closes an old connection as soon as no call runs on it, so that its client looks the name
 * up again. Returns a function for a call's start, which returns one for its end.
 *
 * `grpc.max_connection_age_ms` would cut long calls whatever its grace: it closes the
 * session under them, Node fails every ping on a closed session, and grpc-js at either end
 * takes the next failed keepalive for a lost peer.
 */
export function createConnectionAger(seconds = DEFAULT_AGE_SECONDS) {
  const uses = new WeakMap<Http2Session, Use>();

  function closeIfDue(connection: Http2Session, { calls, isOld }: Use) {
    if (isOld && calls === 0) connection.close();
  }

  function meet(connection: Http2Session): Use {
    const use = { calls: 0, isOld: false };
    uses.set(connection, use);
    const age = seconds * (1 + JITTER * (2 * Math.random() - 1));
    const timer = setTimeout(() => {
      use.isOld = true;
      closeIfDue(connection, use);
    }, timerMilliseconds(age)).unref();
    connection.once("close", () => clearTimeout(timer));
    return use;
  }

  return (connection: Http2Session): (() => void) => {
    const use = uses.get(connection) ?? meet(connection);
    use.calls++;
    return () => {
      use.calls--;
      // The call's trailers are queued for this turn, and must go first.
      if (use.isOld) setImmediate(closeIfDue, connection, use);
    };
  };
}
