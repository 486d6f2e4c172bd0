import type { Http2Session } from "node:http2";
import {
  status,
  type Metadata,
  type ServerInterceptingCall,
  type ServerInterceptor,
} from "@grpc/grpc-js";
import type { Status } from "../status";
import type { Admit } from "./admission";
import { connectionOf, limitMessages } from "./base-call";
import type { RecordCall } from "./call-records";
import { HEALTH } from "./health";

interface Steps {
  admit: Admit;
  record: RecordCall;
  holdConnection: (connection: Http2Session) => () => void;
}

/** A client's timer starts before ours, so it cancels a little before our deadline. */
const DEADLINE_SLACK_MILLISECONDS = 50;

/**
 * Admits and records each call. It hooks the start and the end of gRPC's own call and does
 * not wrap it: messages then pass through no layer, and the statuses that gRPC sends by
 * itself, as for an oversized message, are seen as well.
 */
export function createInterceptor(steps: Steps): ServerInterceptor {
  return ({ path }, call) => {
    const [, service, method] = path.split("/");
    const start = call.start.bind(call);
    const sendStatus = call.sendStatus.bind(call);
    const releases: (() => void)[] = [];
    let finish: ((outcome: Status) => void) | undefined;

    function end(outcome: Status) {
      finish?.(outcome);
      finish = undefined;
    }

    /** gRPC reads nothing of a message until the listener has the headers. */
    function admits(metadata: Metadata): boolean {
      const connection = connectionOf(call);
      if (connection) releases.push(steps.holdConnection(connection));
      if (service !== HEALTH)
        finish = steps.record({ service, method, metadata, peer: call.getPeer() });
      const admission = steps.admit(service, metadata);
      if ("refusal" in admission) {
        call.sendStatus(admission.refusal);
        return false;
      }
      limitMessages(call, admission.maxBytes);
      if (admission.release) releases.push(admission.release);
      return true;
    }

    call.sendStatus = (given) => {
      const outcome = { ...given, ...blameSender(given) };
      end(outcome);
      sendStatus(outcome);
    };
    call.start = (listener) =>
      start({
        onReceiveMetadata(metadata) {
          if (admits(metadata)) listener.onReceiveMetadata(metadata);
        },
        onReceiveMessage: (message) => listener.onReceiveMessage(message),
        onReceiveHalfClose: () => listener.onReceiveHalfClose(),
        // gRPC calls this once at the end of every call, whatever its status.
        onCancel() {
          const left = Number(call.getDeadline()) - Date.now();
          const isLate = left < DEADLINE_SLACK_MILLISECONDS;
          end({
            code: isLate ? status.DEADLINE_EXCEEDED : status.CANCELLED,
            details: "",
          });
          listener.onCancel();
          for (const release of releases) release();
        },
      });
    // The type names the wrapper class, but gRPC uses only the interface.
    return call as ServerInterceptingCall;
  };
}

/** gRPC calls bytes that it cannot read INTERNAL, which here means a fault of our own. */
function blameSender({ code, details }: Status): Status | undefined {
  const unreadable = /^(Error deserializing request|Failed to decompress message)/;
  if (code !== status.INTERNAL || !unreadable.test(details)) return undefined;
  return {
    code: status.INVALID_ARGUMENT,
    details: "the request is not a message of the type that this call takes",
  };
}
