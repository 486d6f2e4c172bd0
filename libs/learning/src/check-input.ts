import { type FeatureTable, type ModelInput, quote } from "@colgen/model";
import { refusal } from "./failure";
import type { FeatureNames } from "./manifest";

export function countOf(table: FeatureTable): number {
  return table.values.length / table.names.length;
}

/** A model that has no row features ignores the graph. `subject` opens any message. */
export function checkInput(subject: string, features: FeatureNames, input: ModelInput) {
  const fault = findFault(features, input);
  if (fault) throw refusal(subject, fault);
}

function findFault(features: FeatureNames, { items, graph }: ModelInput) {
  const itemFault = tableFault("item", features.items, items);
  if (itemFault || !features.rows) return itemFault;
  if (!graph) return "the model needs a graph of rows, and the input has none";
  if (graph.edgeItem.length !== graph.edgeRow.length) {
    return `the edges have ${graph.edgeItem.length} items but ${graph.edgeRow.length} rows`;
  }
  return (
    tableFault("row", features.rows, graph.rows) ??
    edgeFault("item", graph.edgeItem, countOf(items)) ??
    edgeFault("row", graph.edgeRow, countOf(graph.rows))
  );
}

function tableFault(what: string, wanted: readonly string[], table: FeatureTable) {
  const given = table.names;
  if (given.length !== wanted.length || given.some((name, at) => name !== wanted[at])) {
    return `the ${what} features do not match: ${describeDifference(wanted, given)}`;
  }
  if (Number.isInteger(countOf(table))) return undefined;
  return `${table.values.length} values do not fill ${what}s of ${given.length} features`;
}

function describeDifference(wanted: readonly string[], given: readonly string[]): string {
  const list = (names: readonly string[]) => names.map(quote).join(", ");
  const lacking = wanted.filter((name) => !given.includes(name));
  const unknown = given.filter((name) => !wanted.includes(name));
  const clauses = [];
  if (lacking.length > 0) clauses.push(`only the model has ${list(lacking)}`);
  if (unknown.length > 0) clauses.push(`only the input has ${list(unknown)}`);
  return clauses.join("; ") || `the model's order is ${list(wanted)}, not ${list(given)}`;
}

function edgeFault(what: string, ends: Int32Array, count: number) {
  for (let edge = 0; edge < ends.length; edge++) {
    if (ends[edge] >= 0 && ends[edge] < count) continue;
    return `edge ${edge} names ${what} ${ends[edge]}, but there are ${count} ${what}s`;
  }
  return undefined;
}
