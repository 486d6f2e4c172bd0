import { COMPACT_PROCESS } from "./compact/process-flag";

// HiGHS's process is timed, so it must not load the tables.
await (process.argv[2] === COMPACT_PROCESS
  ? import("./compact/compact-process")
  : import("./program"));
