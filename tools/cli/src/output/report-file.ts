import { basename, extname } from "node:path";
import type { Source } from "@colgen/formats";
import { renderReport, type ReportOptions } from "@colgen/report";
import { Option } from "commander";
import { cannotWrite, prepareOutputFile, type InputPaths } from "./output-file";

export interface ReportFlags {
  report?: string;
}

export type ReportWriter = (
  outcome: Parameters<typeof renderReport>[1],
  options?: ReportOptions,
) => void;

export function reportFlag(): Option {
  return new Option("--report <file>", "write the plan as one offline .html page");
}

/** Checks the path at once, as for the plan's files. Without a path, the writer does nothing. */
export function prepareReportFile(
  path: string | undefined,
  { problem, assumptions }: Source,
  inputs: InputPaths,
): ReportWriter {
  if (path === undefined) return () => {};
  const file = { flag: "--report", path };
  if (!/^\.html?$/i.test(extname(path)))
    throw cannotWrite(file, "the name must end in .html");
  const write = prepareOutputFile(file, inputs);
  const isNamed = inputs.problem !== "" && inputs.problem !== "-";
  const title = problem.name ?? (isNamed ? basename(inputs.problem) : undefined);
  return (outcome, options) =>
    write(renderReport(problem, outcome, { title, assumptions, ...options }));
}
