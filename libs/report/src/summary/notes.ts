import { h, type Content } from "../drawing/markup";
import type { Outcome } from "../plan-view";

export function renderWarnings(outcome: Outcome): Content {
  return "faults" in outcome
    ? renderNotes("faults", "Faults", outcome.faults)
    : renderNotes("warnings", "Warnings", outcome.warnings ?? []);
}

export function renderAssumptions(assumptions: string[]): Content {
  return renderNotes("assumptions", "Assumptions", assumptions);
}

function renderNotes(kind: string, title: string, notes: string[]): Content {
  const items = notes.map((note) => h("li", note));
  return notes.length > 0 && h(`section.notes.${kind}`, [h("h2", title), h("ul", items)]);
}
