import type { Command } from "commander";
import { startCluster, LEASE_SECONDS, type Cluster } from "../faults/cluster";
import { runTrial, solveProblems, TRIALS, type Outcome } from "../faults/trial";
import { pattern } from "../flags";
import { fixed, table } from "../markdown";
import { describeHardware } from "../run-log";

export function addFaults(program: Command): void {
  program
    .command("faults")
    .description("kill, freeze and partition each service during jobs")
    .option("--only <regex>", 'only the cases that match, as "freeze master"', pattern)
    .action(run);
}

async function run({ only }: { only?: RegExp }): Promise<void> {
  const trials = TRIALS.filter(({ name }) => only?.test(name) ?? true);
  if (trials.length === 0) throw new Error("no case matches --only");
  const problems = await solveProblems();
  const rows = [];
  const wrong: string[] = [];
  let cluster: Cluster | undefined;
  try {
    for (const trial of trials) {
      cluster ??= await startCluster();
      const started = performance.now();
      const { runs, faults } = await runTrial(trial, cluster, problems).catch(
        (error: Error): Outcome => ({ runs: [], faults: [error.message] }),
      );
      const seconds = fixed((performance.now() - started) / 1000, 1);
      const isRight = faults.length === 0;
      console.error(`${trial.name}: ${faults.join("; ") || "right"}, ${seconds} s`);
      wrong.push(...faults.map((fault) => `- **Wrong:** ${trial.name}: ${fault}`));
      rows.push({
        Fault: trial.name,
        "The job that it struck": isRight ? trial.victim.effect : "-",
        Runs: runs.join(", ") || "-",
        Seconds: seconds,
        Result: isRight ? "right" : "**wrong**",
      });
      if (isRight) continue;
      // The next case must not inherit what went wrong.
      await cluster.close();
      cluster = undefined;
    }
  } finally {
    await cluster?.close();
  }

  const conditions =
    `${describeHardware()}. Each case has ${problems.length} jobs on two masters, with ` +
    `leases of ${LEASE_SECONDS} s. It is right if each job completes once, with a checked ` +
    "plan at the undisturbed optimum, and no bound above that was ever stored.";
  const parts = ["### Faults during jobs", conditions, table(rows), wrong.join("\n")];
  console.log(`${parts.filter(Boolean).join("\n\n")}\n`);
  if (wrong.length > 0) process.exitCode = 1;
}
