import { resolve } from "node:path";
import { ColgenError, messageOf } from "@colgen/model";
import type { Telemetry } from "@colgen/telemetry";
import type { Perform } from "./attempt";
import { Changes } from "./changes";
import { Refusal, type Database } from "./database/database";
import { holdsJobs, openEmbedded } from "./database/embedded";
import { lockFolder } from "./database/folder-lock";
import { defaultDataDir } from "./default-data-dir";
import type { JobStore } from "./job-store";
import { Journal } from "./journal";
import type { OpenStore } from "./open-store";
import type { JobSettings } from "./settings";

/** A cancellation whose notice was missed must still arrive within a second. */
const LONGEST_BEAT_SECONDS = 0.5;
const BEATS_A_LEASE = 4;
/** A database that has not answered a heartbeat for this long counts as down. */
const SILENCE_MILLISECONDS = 3000;

/** A master's jobs. It opens their database when it is needed, and outlasts its outages. */
export class Jobs {
  private readonly journal: Journal;
  private readonly changes = new Changes(async (ids) =>
    (await this.open()).store.revisions(ids),
  );
  private readonly folder: string;
  private unlock: (() => void) | undefined;
  private database: Database | undefined;
  private opening: Promise<OpenStore> | undefined;
  private opened: OpenStore | undefined;
  private fault: unknown;
  private beatSince: number | undefined;
  private timer: NodeJS.Timeout | undefined;
  private stopping = false;
  private closing: Promise<void> | undefined;

  constructor(
    private readonly options: JobSettings,
    private readonly perform: Perform,
    private readonly telemetry: Telemetry,
  ) {
    this.journal = new Journal(telemetry);
    this.folder = resolve(options.dataDir ?? defaultDataDir());
  }

  /** Rejects for what the operator must mend. A database that is only down is waited for. */
  async start(): Promise<void> {
    const { databaseUrl, dataDir } = this.options;
    try {
      if (!databaseUrl && dataDir) this.unlock = await lockFolder(this.folder);
      if (databaseUrl || holdsJobs(this.folder)) await this.open();
    } catch (error) {
      // A second master with no flags for jobs can still solve.
      if (!databaseUrl && !dataDir)
        return this.journal.log.warn(
          { reason: messageOf(error) },
          "jobs are unavailable",
        );
      const isOutage = error instanceof ColgenError && error.code === "unavailable";
      if (isOutage && !(error instanceof Refusal)) return this.note(error);
      await this.close();
      throw isOutage ? new ColgenError("invalid-input", error.message) : error;
    }
  }

  /** Whether the database answers, if there is one, and solvers start. */
  get isReady(): boolean {
    // The embedded database can only be busy.
    const since = this.options.databaseUrl ? this.beatSince : undefined;
    const isSilent =
      since !== undefined && performance.now() - since > SILENCE_MILLISECONDS;
    return this.fault === undefined && !isSilent && !this.opened?.runner.isResting;
  }

  async store(): Promise<JobStore> {
    if (this.fault instanceof Refusal) throw this.fault;
    return (await this.open()).store;
  }

  /** Takes no more jobs, and resolves when those that run have ended. */
  async drain(): Promise<void> {
    this.stopping = true;
    await this.opened?.runner.drain();
  }

  close(): Promise<void> {
    return (this.closing ??= this.shutDown());
  }

  private async shutDown(): Promise<void> {
    this.stopping = true;
    await this.opened?.runner.close();
    clearInterval(this.timer);
    await this.database?.close();
    this.unlock?.();
  }

  private open(): Promise<OpenStore> {
    return (this.opening ??= this.openAnew().catch((error: unknown) => {
      this.opening = undefined;
      throw error;
    }));
  }

  private async openAnew(): Promise<OpenStore> {
    const { options, changes, journal, perform, telemetry } = this;
    const { openStore, openPostgres } = await import("./open-store");
    if (this.stopping) throw new ColgenError("unavailable", "the master is stopping");
    const listener = (notice: string) => this.onNotice(notice);
    if (!options.databaseUrl) this.unlock ??= await lockFolder(this.folder);
    this.database ??= options.databaseUrl
      ? openPostgres(options.databaseUrl, options.lease, listener)
      : openEmbedded(this.folder, listener);
    if (options.databaseUrl) this.keepBeating();
    const parts = { changes, journal, perform, telemetry };
    this.opened = await openStore(this.database, options, parts);
    if (this.stopping) await this.opened.runner.drain();
    else this.keepBeating();
    this.opened.runner.wake();
    return this.opened;
  }

  private onNotice(notice: string): void {
    const [id, state] = notice.split(" ");
    this.changes.announce(id);
    if (state === "cancelling") this.opened?.runner.stop(id);
    if (state === "queued") this.opened?.runner.wake();
  }

  private keepBeating(): void {
    const seconds = Math.min(LONGEST_BEAT_SECONDS, this.options.lease / BEATS_A_LEASE);
    this.timer ??= setInterval(() => void this.beat(), seconds * 1000);
  }

  private async beat(): Promise<void> {
    if (this.beatSince !== undefined) return;
    this.beatSince = performance.now();
    try {
      await (await this.open()).upkeep.run();
      this.note(undefined);
    } catch (error) {
      this.note(error);
    }
    this.beatSince = undefined;
  }

  /** Logs an outage once, and its end. */
  private note(fault: unknown): void {
    const { log } = this.journal;
    if (fault !== undefined && this.fault === undefined && !this.stopping)
      log.error({ reason: messageOf(fault) }, "jobs are unavailable");
    if (fault === undefined && this.fault !== undefined)
      log.info({}, "jobs are available");
    this.fault = fault;
    if (this.opened) this.opened.runner.isPaused = fault instanceof Refusal;
  }
}
