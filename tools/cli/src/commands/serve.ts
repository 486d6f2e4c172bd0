import { Argument, Option, type Command } from "commander";
import { addJobFlags } from "../flags/jobs";
import { chooseModelSource, modelFolder } from "../flags/model-source";
import { addOperationsFlags } from "../flags/operations";
import {
  inferenceFlag,
  memoryFlag,
  modelsFlag,
  pricingFlag,
  threadsFlag,
} from "../flags/shared";
import { wholeNumber } from "../flags/values";
import type { ServeFlags, ServiceName } from "./run-services";

const SERVICES: readonly ServiceName[] = ["master", "pricing", "inference"];

const wholeFlag = (flag: string, description: string, variable: string) =>
  new Option(flag, description).argParser(wholeNumber(1)).env(variable);

export function addServe(program: Command): void {
  const command = program
    .command("serve")
    .description("run one gRPC service, or all of them on one port")
    .addArgument(new Argument("[service]", "default: all").choices(SERVICES))
    .addOption(
      new Option("--listen <address>", "HOST:PORT; port 0 picks a free one")
        .default("127.0.0.1:50051")
        .env("COLGEN_LISTEN"),
    )
    .addOption(threadsFlag("for each solve, and for pricing").env("COLGEN_THREADS"))
    .addOption(memoryFlag("for each solve, and for pricing").env("COLGEN_MEMORY"))
    .addOption(pricingFlag())
    .addOption(inferenceFlag())
    .addOption(modelsFlag())
    .addOption(
      wholeFlag("--max-solves <n>", "solves at once", "COLGEN_MAX_SOLVES").default(8),
    )
    .addOption(
      wholeFlag(
        "--max-message <megabytes>",
        "the largest request (default: 257; for inference, 128)",
        "COLGEN_MAX_MESSAGE",
      ),
    )
    .addOption(
      wholeFlag(
        "--cache <megabytes>",
        "networks that pricing keeps (default: 256)",
        "COLGEN_CACHE",
      ),
    );
  addJobFlags(command);
  addOperationsFlags(command).action(run);
}

async function run(
  service: ServiceName | undefined,
  flags: ServeFlags,
  command: Command,
) {
  // Only a lone master has to choose: beside it, the inference service takes the folder.
  if (service === "master") flags = { ...flags, ...chooseModelSource(flags, command) };
  else if (service !== "pricing") flags = { ...flags, models: modelFolder(flags.models) };
  // gRPC takes longer to load than a small problem takes to solve.
  const { runServices } = await import("./run-services");
  await runServices(service ? [service] : SERVICES, flags);
}
