import { ColgenError } from "@colgen/model";
import { refuseUnknownFields } from "@colgen/rpc";

export function decodeRequest<Request extends object>(
  type: { decode(bytes: Uint8Array): Request },
  parts: Uint8Array[],
): Request {
  const bytes = parts.length === 1 ? parts[0] : Buffer.concat(parts);
  let request: Request;
  try {
    request = type.decode(bytes);
  } catch (error) {
    const cause = `it is not a valid message: ${(error as Error).message}`;
    throw new ColgenError("invalid-input", `request: ${cause}`);
  }
  refuseUnknownFields(request);
  return request;
}
