import { join } from "node:path";
import { readPathProblem, readPlan, readProblem } from "@colgen/formats";
import { checkPlan, messageOf } from "@colgen/model";
import { bestKnown } from "../data/best-known";
import { feedDays, listProblems, type Problem } from "../data/problems";

/** A `.sol` states the cost times `scale`, and may round it or each link by `slack`. */
const PLANS: Partial<
  Record<string, { scale: number; slack: (links: number) => number }>
> = {
  solomon: { scale: 1, slack: () => 1e-6 },
  homberger: { scale: 1, slack: () => 1e-6 },
  cvrp: { scale: 1, slack: () => 0.005 },
  "mixed-fleet": { scale: 1 / 100, slack: () => 0.005 },
  "multi-depot": { scale: 1000, slack: (links) => links / 2 },
  prize: { scale: 10, slack: () => 1e-6 },
};

export const FOLDERS = [
  ...Object.keys(PLANS),
  "spprc/spprclib",
  "spprc/roberti",
  "transit",
  "gtfs",
];

/** What the routes of these published plans really come to. */
const FAULTY: Partial<Record<string, number | "invalid">> = {
  "B-n50-k8": "invalid",
  "B-n57-k7": 1155,
  "E-n30-k3": 537,
};

interface Outcome {
  isRead: boolean;
  plan?: "agrees" | "faulty";
  faults: string[];
}

export function listFiles(data: string, folder: string): Problem[] {
  return folder === "gtfs" ? feedDays() : listProblems(data, folder, /./);
}

export async function judgeFile(data: string, listed: Problem): Promise<Outcome> {
  const path = join(data, listed.file);
  const [folder] = listed.file.split("/");
  try {
    const rule = PLANS[folder];
    if (!rule) {
      await (folder === "spprc"
        ? readPathProblem(path)
        : readProblem(path, { date: listed.date }));
      return { isRead: true, faults: [] };
    }
    const problem = await readProblem(path);
    const plan = await readPlan(path.replace(/\.\w+$/, ".sol"), problem);
    const { valid, cost, faults } = checkPlan(problem, plan);
    const known = FAULTY[listed.name];
    const stated = bestKnown(data, listed)?.cost ?? NaN;
    const slack = rule.slack(problem.customers.length + plan.routes.length);
    const isRight = known
      ? known === (valid ? cost : "invalid")
      : valid && Math.abs((cost ?? NaN) * rule.scale - stated) <= slack;
    if (isRight) return { isRead: true, plan: known ? "faulty" : "agrees", faults: [] };
    return {
      isRead: true,
      faults: [valid ? `costs ${cost}, but its .sol states ${stated}` : faults[0]],
    };
  } catch (error) {
    return { isRead: false, faults: [messageOf(error)] };
  }
}
