import { InvalidArgumentError, Option, type Command } from "commander";
import { addCredentialFlags } from "./credentials";
import { positive } from "./values";
import { withVariable } from "./variable";

export interface LogFlags {
  logFormat: "text" | "json";
  logLevel: "info" | "warn" | "error";
}

function seconds(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Expected a number of seconds, 0 or more.");
}

/** The flags that secure a server, and those by which it is watched and stopped. */
export function addOperationsFlags(command: Command): Command {
  addCredentialFlags(command, "listen beyond loopback without credentials");
  const options = [
    new Option(
      "--tls-client-ca <file>",
      "require client certificates from this authority",
    ),
    new Option("--probe-listen <address>", "health checks alone, without TLS"),
    new Option("--metrics-listen <address>", "Prometheus metrics, at /metrics"),
    new Option("--log-format <format>", "of the lines on standard error")
      .choices(["text", "json"])
      .default("text"),
    new Option("--log-level <level>", "the least that is logged")
      .choices(["info", "warn", "error"])
      .default("info"),
    new Option("--drain <seconds>", "on SIGTERM, let running work go on this long")
      .argParser(seconds)
      .default(0),
    new Option(
      "--max-connection-age <seconds>",
      "close an older connection between calls (default: 300)",
    ).argParser(positive),
  ];
  for (const option of options) command.addOption(withVariable(option));
  return command;
}
