import { availableParallelism, cpus, totalmem } from "node:os";
import { openJsonLines } from "@colgen/learning";

export interface Run {
  /** `failed` is a run that gave no answer. It is not logged, so it is tried again. */
  status: string;
  /** Wall-clock, from before the process starts until it has ended. */
  seconds: number;
  cost: number | null;
  bound?: number | null;
}

interface Entry {
  key: string;
  hardware: string;
  run: Run;
}

export interface RunLog {
  /** Of the runs asked for so far, which a log may have brought from elsewhere. */
  readonly hardware: ReadonlySet<string>;
  /** The logged run, or else a new one. `key` must name all that shapes the run. */
  once<Kind extends Run>(key: string, measure: () => Promise<Kind>): Promise<Kind>;
  /** The logged run, if there is one. */
  find<Kind extends Run>(key: string): Kind | undefined;
  /** The runs that were in the log when it was opened, and whose key starts so. */
  earlier<Kind extends Run>(prefix: string): Kind[];
}

export function openRunLog(path?: string): RunLog {
  const file = path ? openJsonLines<Entry>(path) : undefined;
  const hardware = new Set<string>();
  return {
    hardware,
    async once<Kind extends Run>(key: string, measure: () => Promise<Kind>) {
      let entry = file?.entries.get(key);
      if (!entry) {
        entry = { key, hardware: describeHardware(), run: await measure() };
        console.error(`${key}: ${describeRun(entry.run)}`);
        if (entry.run.status !== "failed") file?.append(entry);
      }
      hardware.add(entry.hardware);
      return entry.run as Kind;
    },
    find<Kind extends Run>(key: string) {
      const entry = file?.entries.get(key);
      if (entry) hardware.add(entry.hardware);
      return entry?.run as Kind | undefined;
    },
    earlier: <Kind extends Run>(prefix: string) =>
      [...(file?.entries.values() ?? [])]
        .filter(({ key }) => key.startsWith(prefix))
        .map(({ run }) => run as Kind),
  };
}

function describeRun({ status, seconds, cost, bound }: Run): string {
  const values = `cost ${cost ?? "-"}, bound ${bound ?? "-"}`;
  return `${status} in ${seconds.toFixed(2)} s, ${values}`;
}

export function describeHardware(): string {
  const model = cpus().at(0)?.model.trim() ?? process.arch;
  const gigabytes = Math.round(totalmem() / 2 ** 30);
  return `${model}, ${availableParallelism()} cores, ${gigabytes} GB, Node ${process.version}`;
}
