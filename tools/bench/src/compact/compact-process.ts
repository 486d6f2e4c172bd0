import { readFileSync } from "node:fs";
import type { RoutingProblem } from "@colgen/model";
import { solveCompact } from "./solve-compact";

const [file, seconds] = process.argv.slice(-2);
const problem = JSON.parse(readFileSync(file, "utf8")) as RoutingProblem;
console.log(JSON.stringify(await solveCompact(problem, Number(seconds))));
