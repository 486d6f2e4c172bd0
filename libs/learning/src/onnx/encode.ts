import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import { bytesOf } from "../bytes-of";
import {
  type Attribute,
  type Constant,
  FLOAT,
  type Graph,
  INT64,
  type Node,
  type Port,
} from "./graph";

const IR_VERSION = 8;
const ML_DOMAIN = "ai.onnx.ml";
const OPERATOR_SETS = { "": 18, [ML_DOMAIN]: 3 };

/** A field's number in onnx.proto, and its value or values. */
type Field = [number, Content | readonly Content[]];
type Content = number | string | Uint8Array;

/** The graph as a ModelProto. */
export function encodeModel(graph: Graph): Uint8Array {
  const operatorSets = Object.entries(OPERATOR_SETS).map(([domain, version]) =>
    message({ domain: [1, domain], version: [2, version] }),
  );
  return message({
    irVersion: [1, IR_VERSION],
    producerName: [2, "colgen"],
    graph: [7, encodeGraph(graph)],
    opsetImport: [8, operatorSets],
  });
}

function encodeGraph(graph: Graph): Uint8Array {
  return message({
    node: [1, graph.nodes.map(encodeNode)],
    name: [2, "model"],
    initializer: [5, graph.constants.map(encodeConstant)],
    input: [11, graph.inputs.map(encodePort)],
    output: [12, graph.outputs.map(encodePort)],
  });
}

function encodeNode({ operator, inputs, output, attributes }: Node): Uint8Array {
  const encoded = Object.entries(attributes).map(([name, value]) =>
    message({ name: [1, name], ...attributeFields(value) }),
  );
  return message({
    input: [1, inputs],
    output: [2, output],
    opType: [4, operator],
    attribute: [5, encoded],
    domain: [7, operator.startsWith("TreeEnsemble") ? ML_DOMAIN : ""],
  });
}

function attributeFields(value: Attribute): Record<string, Field> {
  if (typeof value === "number") return { i: [3, value], type: [20, 2] };
  if (typeof value === "string") return { s: [4, value], type: [20, 3] };
  if (value instanceof Float32Array)
    return { floats: [7, bytesOf(value)], type: [20, 6] };
  if (value instanceof Int32Array) return { ints: [8, packed(value)], type: [20, 7] };
  return { strings: [9, value], type: [20, 8] };
}

function encodeConstant({ name, data, dims }: Constant): Uint8Array {
  return message({
    dims: [1, dims],
    dataType: [2, data instanceof Float32Array ? FLOAT : INT64],
    name: [8, name],
    rawData: [9, bytesOf(data)],
  });
}

function encodePort({ name, type, dims }: Port): Uint8Array {
  const sizes = dims.map((size) =>
    message(typeof size === "number" ? { dimValue: [1, size] } : { dimParam: [2, size] }),
  );
  const tensor = message({
    elemType: [1, type],
    shape: [2, message({ dim: [1, sizes] })],
  });
  return message({ name: [1, name], type: [2, message({ tensorType: [1, tensor] })] });
}

/** The keys only name the fields for the reader. */
function message(fields: Record<string, Field>): Uint8Array {
  const writer = new BinaryWriter();
  for (const [number, contents] of Object.values(fields)) {
    for (const content of [contents].flat()) {
      if (typeof content === "number") writer.tag(number, WireType.Varint).int32(content);
      else if (typeof content === "string") {
        writer.tag(number, WireType.LengthDelimited).string(content);
      } else writer.tag(number, WireType.LengthDelimited).bytes(content);
    }
  }
  return writer.finish();
}

function packed(values: Int32Array): Uint8Array {
  const writer = new BinaryWriter();
  for (const value of values) writer.int32(value);
  return writer.finish();
}
