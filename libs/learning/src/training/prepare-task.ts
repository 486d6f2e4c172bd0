import { createRandom, type Example, type FeatureTable, quote } from "@colgen/model";
import { checkInput, countOf } from "../check-input";
import { refusal } from "../failure";
import { type FeatureNames, MODEL_KINDS } from "../manifest";
import { measureScaling } from "../scaling";
import type { Examples, TrainingOptions } from "../training-types";
import { countClasses, positiveShareOf } from "./classes";
import type { Task } from "./task";

export function prepareTask(examples: Examples, options: TrainingOptions): Task {
  const subject = `cannot train ${options.name}`;
  const fault = optionFault(options);
  if (fault) throw refusal(subject, fault);
  const [first] = examples.train;
  if (!first) throw refusal(subject, "there are no training examples");
  if (options.kind === "gnn" && !first.graph) {
    throw refusal(subject, "a gnn needs examples with a graph, and these have none");
  }
  const rows = options.kind === "gnn" ? first.graph?.rows.names : undefined;
  const features = { items: first.items.names, rows };

  const admit = (part: string, given: readonly Example[]) =>
    given.map(({ items, graph, labels }, at) => {
      const example = { items, labels, graph: rows && graph };
      checkExample(`${subject}: ${part} example ${at + 1}`, features, example);
      return example;
    });
  const train = admit("training", examples.train);
  const counts = countClasses(train);
  if (counts.includes(0)) {
    throw refusal(subject, `no training item has the label ${counts.indexOf(0)}`);
  }
  return {
    ...options,
    train,
    heldOut: admit("held-out", examples.heldOut),
    features,
    scaling: {
      items: measureScaling(train.map(({ items }) => items)),
      rows: rows && measureScaling(train.map(({ graph }) => graph!.rows)),
    },
    positiveShare: positiveShareOf(counts, options.positiveWeight),
    random: createRandom(options.seed),
  };
}

function optionFault({ kind, epochs = 1, positiveWeight = 1 }: TrainingOptions) {
  if (!MODEL_KINDS.includes(kind)) return `the kinds are ${MODEL_KINDS.join(", ")}`;
  if (!Number.isInteger(epochs) || epochs < 1) {
    return `the epochs must be a whole number from 1, got ${epochs}`;
  }
  if (Number.isFinite(positiveWeight) && positiveWeight > 0) return undefined;
  return `the positive weight must be more than 0, got ${positiveWeight}`;
}

function checkExample(subject: string, features: FeatureNames, example: Example): void {
  const { items, graph, labels } = example;
  checkInput(subject, features, example);
  if (labels.length !== countOf(items)) {
    throw refusal(subject, `it has ${labels.length} labels for ${countOf(items)} items`);
  }
  if (labels.some((label) => label > 1)) throw refusal(subject, "a label is above 1");
  checkFinite(subject, items);
  if (graph) checkFinite(subject, graph.rows);
}

function checkFinite(subject: string, { names, values }: FeatureTable): void {
  for (let at = 0; at < values.length; at++) {
    if (Number.isFinite(values[at])) continue;
    throw refusal(
      subject,
      `a value of ${quote(names[at % names.length])} is ${values[at]}`,
    );
  }
}
