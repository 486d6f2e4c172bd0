import { credentials, makeGenericClientConstructor } from "@grpc/grpc-js";
import { service as healthService } from "grpc-health-check";

const Health = makeGenericClientConstructor(healthService, "Health");

/** Asks as kubelet does: in plain text, on a new connection, within the probe's timeout. */
export function probe(address: string, { grpc, timeoutSeconds }): Promise<string> {
  const client = new Health(`${address}:${grpc.port}`, credentials.createInsecure(), {
    "grpc.enable_http_proxy": 0,
    "grpc.use_local_subchannel_pool": 1,
  });
  const deadline = Date.now() + 1000 * timeoutSeconds;
  return new Promise((resolve) => {
    client.check({ service: grpc.service }, { deadline }, (error, response) => {
      client.close();
      resolve(error?.message ?? response.status);
    });
  });
}
