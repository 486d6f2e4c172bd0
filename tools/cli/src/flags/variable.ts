import type { Option } from "commander";

/** Lets a flag be set by its variable, as COLGEN_MAX_JOBS for `--max-jobs`. */
export function withVariable(option: Option): Option {
  return option.env(`COLGEN_${option.name().toUpperCase().replaceAll("-", "_")}`);
}
