import type { Lists } from "@colgen/labeling";
import { ColgenError } from "@colgen/model";
import type * as wire from "../gen/colgen/v1/pricing";

/** A view, not a copy. The wire is little-endian, as WebAssembly's memory is. */
export function toBytes(array: Int32Array | Float32Array | Float64Array): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

export function toInt32s(bytes: Uint8Array, field: string): Int32Array {
  return new Int32Array(copy(bytes, Int32Array.BYTES_PER_ELEMENT, field));
}

export function toFloat32s(bytes: Uint8Array, field: string): Float32Array {
  return new Float32Array(copy(bytes, Float32Array.BYTES_PER_ELEMENT, field));
}

export function toFloat64s(bytes: Uint8Array, field: string): Float64Array {
  return new Float64Array(copy(bytes, Float64Array.BYTES_PER_ELEMENT, field));
}

export function encodeLists({ starts, items }: Lists): wire.Lists {
  return { starts: toBytes(starts), items: toBytes(items) };
}

export function decodeLists(lists: wire.Lists | undefined, field: string): Lists {
  if (!lists) return { starts: new Int32Array(1), items: new Int32Array(0) };
  return {
    starts: toInt32s(lists.starts, `${field}.starts`),
    items: toInt32s(lists.items, `${field}.items`),
  };
}

/** A decoded field is an unaligned view that would keep its whole message alive. */
function copy(bytes: Uint8Array, width: number, field: string): ArrayBuffer {
  if (bytes.length % width !== 0) {
    const cause = `${bytes.length} bytes are not a whole number of ${width}-byte values`;
    throw new ColgenError("invalid-input", `${field}: ${cause}`);
  }
  return new Uint8Array(bytes).buffer;
}
