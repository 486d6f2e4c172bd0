import { dirname, join } from "node:path";
import { distPath } from "@colgen/model";
import type { DayPeer } from "./day-peer";

const SCRIPT = "../tools/bench/src/peers/run_pyvrp.py";

/** Its program is a Python that can import it. Its own command reads only VRPLIB files. */
export const PYVRP: DayPeer = {
  name: "PyVRP",
  input: (day) => day,
  args: (inputFile, limit) => [
    join(dirname(distPath("bench.js")), SCRIPT),
    inputFile,
    String(limit),
  ],
  // PyVRP's warnings come before the routes.
  routes: (stdout) => JSON.parse(stdout.trim().split("\n").at(-1) ?? "") as number[][],
};
