import { ColgenError, JOB_STATES, quote } from "@colgen/model";
import { noSuchJob } from "./stored-job";

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
/** A key must fit an index entry, which holds about 2,700 bytes. */
const LONGEST_KEY = 200;
const PAGE_SIZE = { usual: 100, most: 1000 };

/** As a caller sent it. An empty or zero field is absent. */
export interface ListRequest {
  state?: string;
  pageSize?: number;
  pageToken?: string;
}

/** In the spelling that notices use. */
export function parseId(id: string): string {
  if (id === "") throw invalid("id", "it is missing");
  if (!UUID.test(id)) throw noSuchJob(id);
  return id.toLowerCase();
}

export function parseKey(key: string | undefined): string | null {
  if (!key) return null;
  if (key.length <= LONGEST_KEY && !/\p{Cc}/u.test(key)) return key;
  const cause = `expected up to ${LONGEST_KEY} characters, and no control characters`;
  throw invalid("idempotencyKey", cause);
}

export function parseListRequest({ state, pageSize, pageToken }: ListRequest) {
  if (state && !JOB_STATES.some((known) => known === state))
    throw invalid("state", `expected ${JOB_STATES.join(", ")}, not ${quote(state)}`);
  if (pageToken && !/^\d{1,18}$/.test(pageToken))
    throw invalid("pageToken", "it is not one that a page gave");
  return {
    state: state || null,
    size: Math.min(pageSize || PAGE_SIZE.usual, PAGE_SIZE.most),
    before: pageToken || null,
  };
}

function invalid(field: string, cause: string): ColgenError {
  return new ColgenError("invalid-input", `request.${field}: ${cause}`);
}
