import { SolverServiceService as generated } from "@colgen/rpc";
import type { ServiceDefinition } from "@grpc/grpc-js";

const RAW_REQUEST = { requestDeserialize: (bytes: Buffer) => bytes };
const RAW_RESPONSE = {
  responseSerialize: ({ buffer, byteOffset, length }: Uint8Array) =>
    Buffer.from(buffer, byteOffset, length),
};

/** The rest of the requests hold an id or a page token, and nothing that is long. */
const LARGEST_LOOKUP_BYTES = 64 * 1024;

function small<Method extends { requestDeserialize: (bytes: Buffer) => object }>(
  method: Method,
) {
  const requestDeserialize = (bytes: Buffer) =>
    bytes.length > LARGEST_LOOKUP_BYTES ? OVERSIZED : method.requestDeserialize(bytes);
  return { ...method, requestDeserialize };
}

/** Stands for a request that was not worth decoding. */
export const OVERSIZED = {};

/** The contract, with every message that can be large left as bytes for another process. */
export const DEFINITION: ServiceDefinition = {
  solve: { ...generated.solve, ...RAW_REQUEST, ...RAW_RESPONSE },
  check: { ...generated.check, ...RAW_REQUEST, ...RAW_RESPONSE },
  submitJob: { ...generated.submitJob, ...RAW_REQUEST },
  getJob: { ...small(generated.getJob), ...RAW_RESPONSE },
  watchJob: { ...small(generated.watchJob), ...RAW_RESPONSE },
  listJobs: small(generated.listJobs),
  cancelJob: { ...small(generated.cancelJob), ...RAW_RESPONSE },
  deleteJob: small(generated.deleteJob),
};
