import { ColgenError } from "@colgen/model";

/** A later colgen accepted the job, and this one cannot read it. Another master may. */
export class TooNew extends ColgenError {
  constructor(message: string) {
    super("conflict", message);
  }
}

/** The solver never ran, so the fault is this master's and not the job's. */
export class NotStarted extends ColgenError {
  constructor(message: string) {
    super("internal", message);
  }
}
