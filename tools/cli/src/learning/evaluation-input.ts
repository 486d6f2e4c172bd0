import { type ModelOrigin, readModelOrigin, SHIPPED_MODELS } from "@colgen/learning";
import { ColgenError, type Family, parseSettings } from "@colgen/model";
import { modelFolder } from "../flags/model-source";
import { describeFault } from "./problem-fault";
import { listProblemFiles, type ProblemFile, readProblemFile } from "./problem-files";
import type { RootRuns } from "./root-runs";

/** Leaves out, with a warning, copies and what cannot be read or solved as asked. */
export async function readAll(paths: string[], runs: RootRuns): Promise<ProblemFile[]> {
  const files = new Map<string, ProblemFile>();
  for (const path of listProblemFiles(paths)) {
    try {
      const file = await readProblemFile(path, runs.read);
      parseSettings(runs.settings, file.problem);
      if (runs.subject === "edges" && file.identity.family !== "routing")
        throw new ColgenError("invalid-input", "edges are only for routing problems");
      const twin = files.get(file.identity.hash);
      if (twin) runs.narrator.warn(`${path}: the same as ${twin.identity.name}`);
      else files.set(file.identity.hash, file);
    } catch (error) {
      if (!(error instanceof ColgenError)) throw error;
      runs.narrator.warn(describeFault(path, error));
    }
  }
  if (files.size > 0) return [...files.values()];
  throw new ColgenError("invalid-input", "there is no problem left to evaluate on");
}

export async function findModel(
  family: Family,
  files: ProblemFile[],
  { subject, models, narrator }: RootRuns,
): Promise<ModelOrigin> {
  modelFolder(models);
  const name = `${family}-${subject}` as const;
  const origin = await readModelOrigin(
    [...(models ? [models] : []), SHIPPED_MODELS],
    name,
  );
  if (models && origin.folder !== models) {
    narrator.warn(`${models} has no ${name} model, so this evaluates the package's`);
  }
  for (const { identity } of files) {
    if (!origin.seen?.has(identity.hash)) continue;
    narrator.warn(
      `${identity.name} was in the training set of ${name}, which flatters it`,
    );
  }
  return origin;
}
