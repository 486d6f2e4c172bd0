import { createHash } from "node:crypto";
import { checkPlan } from "@colgen/model";
import {
  CheckRequest,
  CheckResponse,
  decodeSettings,
  encodeVerdict,
  SubmitJobRequest,
} from "@colgen/rpc";
import { readRequestPlan, readRequestSource } from "../read-request";
import { decodeRequest } from "./decode-request";
import type { Admission } from "./task";

/** About a hundred customers. A typed request this small is read in about a millisecond. */
const TINY_BYTES = 8 * 1024;

/** A file never is: a small one can unpack to a large one. */
export function isTiny(kind: "check" | "admit", bytes: Uint8Array): boolean {
  if (bytes.length > TINY_BYTES) return false;
  const request =
    kind === "check"
      ? decodeRequest(CheckRequest, [bytes])
      : decodeRequest(SubmitJobRequest, [bytes]);
  const hasPlanFile = "candidate" in request && request.candidate?.$case === "planFile";
  return request.input?.$case !== "file" && !hasPlanFile;
}

export function check(parts: Uint8Array[]): Uint8Array {
  const request = decodeRequest(CheckRequest, parts);
  const { problem, assumptions } = readRequestSource(request);
  const verdict = checkPlan(problem, readRequestPlan(request, problem));
  return CheckResponse.encode(encodeVerdict(verdict, assumptions)).finish();
}

export function admit(parts: Uint8Array[]): Admission {
  const request = decodeRequest(SubmitJobRequest, parts);
  const { problem, assumptions = [] } = readRequestSource(request);
  decodeSettings(request.settings, problem);
  const { idempotencyKey } = request;
  if (!idempotencyKey) return { idempotencyKey, assumptions };
  // Encoded anew, because two clients may encode one request differently.
  const bytes = SubmitJobRequest.encode(request).finish();
  const digest = createHash("sha256").update(bytes).digest("hex");
  return { idempotencyKey, digest, assumptions };
}
