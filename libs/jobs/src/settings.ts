export interface JobSettings {
  /** PostgreSQL. Without it, jobs are kept in `dataDir`. */
  readonly databaseUrl?: string;
  /** Default: the user's state folder. */
  readonly dataDir?: string;
  /** Running on this master, and waiting across all. */
  readonly maxJobs: number;
  readonly maxQueue: number;
  /** Of a job that crashes its solver. */
  readonly attempts: number;
  /** In seconds. */
  readonly lease: number;
  readonly keepDays: number;
}
