import { ColgenError } from "@colgen/model";
import type { Command } from "commander";

const [ABSENT, VARIABLE, FLAG] = [0, 1, 2];

/**
 * Whether the flag that names a remote `service` applies, and not its rivals, which are
 * that service's own to set. A flag overrides the other side's variables, but the two sides
 * cannot be given alike.
 */
export function prevails(
  command: Command,
  flag: string,
  rivals: string[],
  service: string,
): boolean {
  const own = strength(command, flag);
  if (own === ABSENT || rivals.some((name) => strength(command, name) > own))
    return false;
  const rival = rivals.find((name) => strength(command, name) === own);
  if (!rival) return true;
  throw new ColgenError(
    "invalid-input",
    `--${flag} and --${rival} cannot go together: give --${rival} to \`colgen serve ${service}\``,
  );
}

function strength(command: Command, name: string): number {
  const value = command.getOptionValue(name) as string | string[] | undefined;
  if (!value?.length) return ABSENT;
  return command.getOptionValueSource(name) === "cli" ? FLAG : VARIABLE;
}
