import { once } from "node:events";
import type { Jobs } from "@colgen/jobs";
import { ColgenError, hasEnded } from "@colgen/model";
import {
  encodeJobSummary,
  packJobResponse,
  refuseUnknownFields,
  traceParentOf,
  type GetJobRequest,
  type ListJobsRequest,
  type ListJobsResponse,
  type SubmitJobResponse,
} from "@colgen/rpc";
import type { ByteBudget } from "./byte-budget";
import { KeyInUse, stopping, type Calls } from "./calls";
import { OVERSIZED } from "./definition";
import type { Read } from "./reader";

interface ById {
  id: string;
}

/** Responses that hold a result are bytes, so that it need not be decoded here. */
export function createJobCalls(
  jobs: Jobs,
  read: Read,
  budget: ByteBudget,
  { reads, lookups, watches }: Record<"reads" | "lookups" | "watches", Calls>,
) {
  const storeFor = (request: object) => {
    if (request === OVERSIZED)
      throw new ColgenError("too-large", "the request is far too long for this call");
    refuseUnknownFields(request);
    return jobs.store();
  };
  return {
    submitJob: reads.unary<Uint8Array, SubmitJobResponse>((call, signal) =>
      budget.hold(call.request.length, signal, async () => {
        const { request } = call;
        const { assumptions, ...identity } = await read("admit", request, signal);
        const store = await jobs.store();
        signal.throwIfAborted();
        const job = await store
          .submit({ request, ...identity, traceParent: traceParentOf(call) })
          .catch((error: unknown) => {
            const isConflict = error instanceof ColgenError && error.code === "conflict";
            throw isConflict ? new KeyInUse("conflict", error.message) : error;
          });
        return { ...job, assumptions };
      }),
    ),

    getJob: lookups.unary<GetJobRequest, Uint8Array>(async ({ request }, signal) => {
      const store = await storeFor(request);
      const job = await store.get(request.id);
      if (!request.withRequest) return packJobResponse(job);
      // Once in parts, and once in the response.
      const bytes = 2 * (await store.requestBytes(job.id));
      return budget.hold(bytes, signal, async () =>
        packJobResponse(job, await store.request(job.id)),
      );
    }),

    watchJob: watches.stream<ById>(async (call, signal) => {
      const store = await storeFor(call.request);
      for await (const job of store.watch(call.request.id, signal)) {
        const hasRoom = call.write(packJobResponse(job));
        if (hasEnded(job)) return;
        // A slow reader skips to the latest.
        if (!hasRoom) await once(call, "drain", { signal });
      }
      throw stopping();
    }),

    listJobs: lookups.unary<ListJobsRequest, ListJobsResponse>(async ({ request }) => {
      const page = await (await storeFor(request)).list(request);
      return {
        jobs: page.jobs.map(encodeJobSummary),
        nextPageToken: page.nextPageToken ?? "",
      };
    }),

    cancelJob: lookups.unary<ById, Uint8Array>(async ({ request }) =>
      packJobResponse(await (await storeFor(request)).cancel(request.id)),
    ),

    deleteJob: lookups.unary<ById, object>(async ({ request }) => {
      await (await storeFor(request)).delete(request.id);
      return {};
    }),
  };
}
