import type { Server } from "@grpc/grpc-js";
import { ReflectionService } from "@grpc/reflection";
import { FILE_DESCRIPTORS } from "../gen/descriptors";
import { HEALTH } from "./health";

export function addReflection(server: Server, services: string[]): void {
  const fileDescriptorProtos = FILE_DESCRIPTORS.map((file) =>
    Buffer.from(file, "base64"),
  );
  // Reflection takes proto-loader's shape, but reads only the descriptors in it.
  const format = "Protocol Buffer 3 EnumDescriptorProto";
  new ReflectionService(
    { colgen: { format, type: {}, fileDescriptorProtos } },
    { services: [...services, HEALTH] },
  ).addToServer(server);
}
