import type { ReadOptions, Source } from "@colgen/formats";
import type { Job, JobState, JobSummary, PlainSettings } from "@colgen/model";
import { connect } from "@colgen/sdk";
import { EXIT, STATUS_EXITS } from "../exit";
import {
  readCredentials,
  withoutCredentialFlags,
  type CredentialFlags,
} from "../flags/credentials";
import { filesOf, splitReadFlags } from "../flags/read";
import { refuseTwoStandardInputs } from "../flags/standard-input";
import { formatJob, formatJobLine, formatJobs } from "../output/job-text";
import { preparePlanFiles, type PlanFileFlags } from "../output/plan-files";
import { formatJson, print, printable } from "../output/printable";
import { prepareReportFile, type ReportFlags } from "../output/report-file";
import { formatResult } from "../output/result-text";
import { readAndExplain } from "../read-source";
import { readStart } from "../read-start";

interface Flags extends CredentialFlags {
  server: string;
  json?: boolean;
  quiet?: boolean;
}

type ShowFlags = Flags & PlanFileFlags & ReportFlags;

interface SubmitFlags extends Flags, ReadOptions, PlainSettings {
  from?: string;
  previous?: string;
  idempotencyKey?: string;
  wait?: boolean;
}

const masterOf = (flags: Flags) => connect(flags.server, readCredentials(flags));
const say = (line: string) => void process.stderr.write(`${printable(line)}\n`);

export async function submit(file: string, flags: SubmitFlags): Promise<void> {
  const [read, solving] = splitReadFlags(withoutCredentialFlags(flags));
  const { server, json, quiet, wait, from, previous, ...settings } = solving;
  refuseTwoStandardInputs({
    problem: file,
    plan: from,
    "previous problem": previous,
    ...filesOf(read),
  });
  const master = connect(server, readCredentials(flags));
  const { problem } = await readAndExplain(file, read);
  const start = await readStart({ from, previous, fix: flags.fix }, problem, read);
  const traceParent = process.env.TRACEPARENT;
  const { id } = await master.submitJob(problem, { ...settings, ...start, traceParent });
  if (!wait) return print(json ? formatJson({ id }) : id);
  if (!quiet) say(`job ${id}`);
  await watch(id, flags);
}

export async function list(flags: Flags & { state?: JobState; limit: number }) {
  const { state, limit } = flags;
  const master = masterOf(flags);
  const jobs: JobSummary[] = [];
  let pageToken: string | undefined;
  do {
    const page = await master.listJobs({
      state,
      pageToken,
      pageSize: limit - jobs.length,
    });
    jobs.push(...page.jobs);
    pageToken = page.nextPageToken;
  } while (pageToken && jobs.length < limit);
  print(flags.json ? formatJson({ jobs }) : formatJobs(jobs));
  if (pageToken) say(`there are more than ${limit}; raise --limit to see them`);
}

export async function get(id: string, flags: ShowFlags): Promise<void> {
  const show = await prepareToShow(id, flags);
  show(await masterOf(flags).getJob(id));
}

/** Exits as `solve` would have. */
export async function watch(id: string, flags: ShowFlags): Promise<void> {
  const show = await prepareToShow(id, flags);
  let last: string | undefined;
  const onUpdate = (job: Job) => {
    const line = formatJobLine(job);
    if (!flags.quiet && line !== last) say(line);
    last = line;
  };
  const job = await masterOf(flags).watchJob(id, { onUpdate });
  show(job);
  process.exitCode =
    job.state === "failed" ? EXIT.fault : STATUS_EXITS[job.result?.status ?? "unknown"];
}

export async function cancel(id: string, flags: Flags): Promise<void> {
  const job = await masterOf(flags).cancelJob(id);
  print(flags.json ? formatJson(job) : formatJob(job));
}

export async function remove(id: string, flags: Flags): Promise<void> {
  await masterOf(flags).deleteJob(id);
  if (flags.json) print(formatJson({ id }));
}

/** Only JSON can be shown without the problem, which may be large. */
async function prepareToShow(id: string, flags: ShowFlags) {
  const { json, out, blocks, report } = flags;
  if (json && !out && (blocks ?? report) === undefined)
    return (job: Job) => print(formatJson(job));
  const source = await fetchSource(id, flags);
  const writePlan = preparePlanFiles({ out, blocks }, source, { problem: "" });
  const writeReport = prepareReportFile(report, source, { problem: "" });
  return (job: Job) => {
    const { result } = job;
    const plan = result && `\n\n${formatResult(source.problem, result)}`;
    print(json ? formatJson(job) : formatJob(job) + (plan ?? ""));
    for (const warning of result?.warnings ?? []) say(`warning: ${warning}`);
    const skipped = result
      ? writePlan(result)
      : [out ?? [], blocks ?? [], report ?? []].flat();
    if (result) writeReport(result);
    for (const path of skipped)
      say(`warning: there is no plan, so ${path} was not written`);
    if (skipped.length > 0) process.exitCode = EXIT.noPlan;
  };
}

async function fetchSource(id: string, flags: Flags): Promise<Source> {
  const [{ RemoteJobs }, { readRequestSource }] = await Promise.all([
    import("@colgen/rpc"),
    import("@colgen/master"),
  ]);
  const jobs = new RemoteJobs(flags.server, { credentials: readCredentials(flags) });
  return readRequestSource(await jobs.request(id));
}
