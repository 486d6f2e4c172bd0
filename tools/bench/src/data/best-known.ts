import { existsSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import type { Problem } from "./problems";
import { readRows } from "./references";
import { SOLOMON_OPTIMA } from "./solomon-optima";

/** Elsewhere a cost is taken as an upper bound only. */
const PROVED = /^(solomon\/|xml100\/|cvrp\/([AB]-|X-n101-))/;

/** Lists the name, vehicles and cost for a set that is published without plans. */
const COST_LIST = "best.csv";

export interface BestKnown {
  cost: number;
  isOptimal: boolean;
}

export function bestKnown(data: string, problem: Problem): BestKnown | undefined {
  const { dir, name } = parse(problem.file);
  if (problem.customers !== undefined) {
    const cost = SOLOMON_OPTIMA[name]?.[problem.customers];
    return cost === undefined ? undefined : { cost, isOptimal: true };
  }
  const isOptimal = PROVED.test(problem.file);
  if (existsSync(join(data, dir, COST_LIST))) {
    const row = readRows(data, COST_LIST, dir).find(([listed]) => listed === name);
    if (row?.[2]) return { cost: Number(row[2]), isOptimal };
  }
  // The stated cost is the published one even where the routes beside it are faulty,
  // as they are for B-n50-k8 and B-n57-k7.
  const path = join(data, dir, `${name}.sol`);
  const stated = /^cost\W+([\d.]+)/im.exec(readFileSync(path, "utf8"));
  if (!stated) throw new Error(`${path} states no cost`);
  return { cost: Number(stated[1]), isOptimal };
}
