/** As the first argument, it makes the benchmarks' program solve one compact MIP. */
export const COMPACT_PROCESS = "--compact-process";
