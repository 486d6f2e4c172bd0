// Usage: node probe.mjs HOST:PORT [readiness|liveness]
// Exits with 0 if that --probe-listen port says SERVING. Docker has no gRPC probe of its own.
import { credentials, makeGenericClientConstructor } from "@grpc/grpc-js";
import { service as healthService } from "grpc-health-check";

/** Within the compose file's timeout, so that the cause is printed. */
const DEADLINE_MILLISECONDS = 3000;

const [address, service = "readiness"] = process.argv.slice(2);
const Health = makeGenericClientConstructor(healthService, "Health");
const client = new Health(address, credentials.createInsecure(), {
  "grpc.enable_http_proxy": 0,
});
const deadline = Date.now() + DEADLINE_MILLISECONDS;
client.check({ service }, { deadline }, (error, response) => {
  console.log(error?.message ?? response.status);
  process.exitCode = response?.status === "SERVING" ? 0 : 1;
  client.close();
});
