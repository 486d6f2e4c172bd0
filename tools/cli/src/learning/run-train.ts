import { basename, resolve } from "node:path";
import {
  loadExamples,
  makeWritableFolder,
  MODEL_KINDS,
  openDataset,
  saveModel,
  saveSeenProblems,
  splitByProblem,
  trainModel,
  type ModelKind,
  type StoredProblem,
  type TrainingProgress,
} from "@colgen/learning";
import { ColgenError, DEFAULTS, type ModelName, type Subject } from "@colgen/model";
import { counted, formatNumber } from "../output/numbers";
import { formatJson, print } from "../output/printable";
import { byFamily } from "./by-family";
import { formatFigures } from "./evaluation-text";
import { createNarrator } from "./narrator";

export interface TrainFlags {
  out: string;
  kind?: string;
  seed: number;
  epochs?: number;
  heldOut: number;
  positiveWeight?: number;
  memory?: number;
  json?: boolean;
  quiet?: boolean;
}

type Training = TrainFlags & { kind: ModelKind; command: string };

/** Of the memory budget. The rest is for the trainer's scaled copy of them. */
const EXAMPLES_SHARE = 0.4;
/** Trees grow by the hundred, so only some of them get a line. */
const TREES_A_LINE = 50;

export async function runTrain(
  subject: Subject,
  folder: string,
  flags: TrainFlags,
): Promise<void> {
  const kind = chooseKind(flags.kind ?? (subject === "columns" ? "gnn" : "network"));
  const stored = openDataset(folder).list(subject);
  const problems = stored.filter(({ sizes }) => sizes.length > 0);
  if (problems.length === 0) {
    const cause = `has no examples of ${subject}: \`colgen collect ${subject}\` makes them`;
    throw new ColgenError("invalid-input", `${folder}: ${cause}`);
  }
  makeWritableFolder(flags.out);
  const command = describeCommand(subject, folder, { ...flags, kind });

  const models = [];
  for (const [family, own] of byFamily(problems, (problem) => problem.family)) {
    const name = `${family}-${subject}` as const;
    const model = await trainAndSave(name, own, { ...flags, kind, command });
    models.push(model);
    if (flags.json) continue;
    const tested = model.heldOut.length
      ? counted(model.heldOut.length, "held-out problem")
      : "its own training problems";
    print(
      formatFigures(`${name} (${kind}, in ${flags.out}) on ${tested}`, model.figures),
    );
  }
  if (flags.json) print(formatJson({ version: 1, models }));
}

async function trainAndSave(
  name: ModelName,
  problems: StoredProblem[],
  training: Training,
) {
  const { out, kind, seed, command, epochs, positiveWeight } = training;
  const narrator = createNarrator(training);
  const split = splitByProblem(problems, { share: training.heldOut, seed });
  if (split.heldOut.length === 0) {
    narrator.warn(`${name}: no problem is held out, so its figures flatter it`);
  }
  const bytes = EXAMPLES_SHARE * (training.memory ?? DEFAULTS.memory) * 2 ** 20;
  const examples = loadExamples(split, bytes);
  const loaded = examples.train.length + examples.heldOut.length;
  const all = problems.reduce((total, { sizes }) => total + sizes.length, 0);
  narrator.say(
    `${name}: ${counted(split.train.length, "problem")} to train on, ` +
      `${split.heldOut.length} held out, ${counted(loaded, "example")}` +
      (loaded < all ? ` of ${all}, to fit --memory` : ""),
  );

  const onProgress = (progress: TrainingProgress) => {
    const isDue = progress.unit === "epoch" || progress.done % TREES_A_LINE === 0;
    (isDue ? narrator.say : narrator.remind)(`${name}: ${describeProgress(progress)}`);
  };
  const options = { name, kind, seed, command, epochs, positiveWeight, onProgress };
  const model = await trainModel(examples, options);
  await saveModel(out, model);
  await saveSeenProblems(out, model, problems);
  const { revision, figures } = model.manifest;
  const [train, heldOut] = [split.train, split.heldOut].map((part) =>
    part.map((problem) => problem.name),
  );
  return { name, kind, revision, train, heldOut, figures };
}

function chooseKind(name: string): ModelKind {
  const kind = MODEL_KINDS.find((known) => known === name);
  if (kind) return kind;
  const cause = `expected one of ${MODEL_KINDS.join(", ")}, got "${name}"`;
  throw new ColgenError("invalid-input", `--kind: ${cause}`);
}

/** A model is passed around, so its manifest names no folder in full. */
function describeCommand(subject: Subject, folder: string, flags: TrainFlags): string {
  const { kind, seed, heldOut, epochs, positiveWeight, memory } = flags;
  const given = {
    kind,
    seed,
    "held-out": heldOut,
    epochs,
    "positive-weight": positiveWeight,
    memory,
  };
  const words = Object.entries(given).flatMap(([flag, value]) =>
    value === undefined ? [] : `--${flag} ${value}`,
  );
  return ["colgen train", subject, basename(resolve(folder)), ...words].join(" ");
}

function describeProgress(progress: TrainingProgress): string {
  const { unit, done, total, loss, heldOutLoss } = progress;
  return [
    `${unit} ${done} of ${total}`,
    ...(loss === undefined ? [] : [`loss ${formatNumber(loss)}`]),
    ...(heldOutLoss === undefined ? [] : [`held-out loss ${formatNumber(heldOutLoss)}`]),
  ].join(", ");
}
