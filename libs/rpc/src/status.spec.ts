import { ColgenError } from "@colgen/model";
import { status } from "@grpc/grpc-js";
import { expect, test } from "vitest";
import { fromStatus, toStatus } from "./status";

test.each([
  ["invalid-input", status.INVALID_ARGUMENT],
  ["too-large", status.RESOURCE_EXHAUSTED],
  ["not-found", status.NOT_FOUND],
  ["conflict", status.FAILED_PRECONDITION],
  ["denied", status.UNAUTHENTICATED],
  ["unavailable", status.UNAVAILABLE],
  ["internal", status.INTERNAL],
] as const)("%s crosses the wire and comes back", (code, expected) => {
  const sent = toStatus(new ColgenError(code, "the cause"));
  expect(sent.code).toBe(expected);
  expect(fromStatus(sent, "the peer").code).toBe(code);
  expect(fromStatus(sent, "the peer").message).toContain("the cause");
});

test("any other error is our own fault", () => {
  expect(toStatus(new TypeError("oops"))).toEqual({
    code: status.INTERNAL,
    details: "oops",
  });
});

test("a long message still fits in a header", () => {
  const { details } = toStatus(new Error(`x${"🚚".repeat(5000)}`));
  expect(encodeURI(details).length).toBeLessThan(8000);
});
