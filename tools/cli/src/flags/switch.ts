import { ColgenError, quote } from "@colgen/model";
import { Option, type Command } from "commander";

/** A flag with no value. Commander alone would take a variable set to "false" for on. */
export function addSwitch(
  command: Command,
  flag: string,
  description: string,
  variable: string,
): Command {
  const option = new Option(flag, description).env(variable);
  return command.addOption(option).hook("preAction", () => {
    const name = option.attributeName();
    if (command.getOptionValueSource(name) !== "env") return;
    const text = process.env[variable] ?? "";
    if (/^(true|1)$/i.test(text)) return;
    if (!/^(false|0|)$/i.test(text)) {
      const cause = `expected true or false, got ${quote(text)}`;
      throw new ColgenError("invalid-input", `${variable}: ${cause}`);
    }
    command.setOptionValueWithSource(name, undefined, "env");
  });
}
