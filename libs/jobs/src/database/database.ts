import { ColgenError } from "@colgen/model";

export interface Session {
  /** Without values, the text may hold several statements. The rows are the last one's. */
  query<Row>(text: string, values?: unknown[]): Promise<Row[]>;
}

export interface Connections extends Session {
  /** Commits if `work` resolves, and rolls back if not. */
  transaction<Result>(work: (session: Session) => Promise<Result>): Promise<Result>;
}

/** A fault that may pass is thrown as a ColgenError with the code `unavailable`. */
export interface Database extends Connections {
  /** For messages. It holds no password. */
  readonly name: string;
  /** No other master can be using it. */
  readonly isExclusive: boolean;
  /** For the heartbeat, which must not wait behind callers. */
  readonly reserved: Connections;
  close(): Promise<void>;
}

/** Gets the payload of each NOTIFY. Some are missed during an outage. */
export type Listener = (payload: string) => void;

export const CHANNEL = "colgen_jobs";

/** Advisory locks. The first key is "colg" in ASCII, to keep clear of other programs'. */
const LOCKS = { space: 0x636f6c67, migration: 1, admission: 2 };

/** Holds the lock until the transaction ends. */
export async function lock(session: Session, name: "migration" | "admission") {
  await session.query("SELECT pg_advisory_xact_lock($1, $2)", [LOCKS.space, LOCKS[name]]);
}

/** A fault that only the operator can mend. To a master's callers it is an outage. */
export class Refusal extends ColgenError {
  constructor(message: string) {
    super("unavailable", message);
  }
}
