import { DEFAULTS } from "@colgen/model";
import { Option } from "commander";
import { commaList, setting } from "./values";

export const PROBLEM_FILE =
  "a CSV or xlsx of stops, a JSON, Solomon or VRPLIB problem, or a GTFS zip or folder; - reads standard input";

export const timeLimitFlag = () =>
  new Option("--time-limit <seconds>", "wall-clock limit, start-up included")
    .argParser(setting("timeLimit"))
    .default(DEFAULTS.timeLimit);

export const relaxationFlag = (description: string) =>
  new Option(
    "--relaxation <name>",
    `2-cycle, ngN or elementary: ${description}`,
  ).argParser(setting("relaxation"));

export const threadsFlag = (description = "threads to use") =>
  new Option("--threads <n>", `${description} (default: the cores, up to 8)`).argParser(
    setting("threads"),
  );

export const memoryFlag = (description = "memory budget") =>
  new Option("--memory <megabytes>", `${description} (default: 2048)`).argParser(
    setting("memory"),
  );

export const pricingFlag = () =>
  new Option("--pricing <addresses>", "pricing services, as HOST:PORT,HOST:PORT")
    .argParser(commaList)
    .env("COLGEN_PRICING");

export const inferenceFlag = () =>
  new Option("--inference <address>", "the inference service, as HOST:PORT").env(
    "COLGEN_INFERENCE",
  );

export const modelsFlag = () =>
  new Option(
    "--models <folder>",
    "your own models; those that it lacks come from the package",
  ).env("COLGEN_MODELS");
