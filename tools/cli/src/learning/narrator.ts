import { printable } from "../output/printable";

/** A long step shows that it is alive this often. */
const SILENCE_MILLISECONDS = 10_000;

/** Progress through many steps, as plain lines on standard error. */
export interface Narrator {
  readonly say: (line: string) => void;
  /** Says it only after a silence. */
  readonly remind: (line: string) => void;
  /** Shows each distinct warning once, even when quiet. */
  readonly warn: (message: string) => void;
}

export function createNarrator({ quiet = false }): Narrator {
  const warned = new Set<string>();
  let saidAt = performance.now();
  const write = (line: string) => {
    saidAt = performance.now();
    process.stderr.write(`${printable(line)}\n`);
  };
  const say = (line: string) => {
    if (!quiet) write(line);
  };
  return {
    say,
    remind(line) {
      if (performance.now() - saidAt >= SILENCE_MILLISECONDS) say(line);
    },
    warn(message) {
      if (!warned.has(message)) write(`warning: ${message}`);
      warned.add(message);
    },
  };
}
