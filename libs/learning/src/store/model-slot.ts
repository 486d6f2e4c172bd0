import { ColgenError, messageOf, type ModelName } from "@colgen/model";
import { refusal } from "../failure";
import { shortRevision } from "../manifest";
import { modelPaths, readModel } from "../model-files";
import { dummyInput } from "./dummy-input";
import { LoadedModel } from "./loaded-model";
import { locateModel } from "./locate-model";

/** The revision that is served under one name. */
export class ModelSlot {
  model: LoadedModel | undefined;
  /** Of the files last tried, so that broken ones are tried and reported once. */
  private fingerprint: string | undefined;
  private failure: Error | undefined;
  private refreshing: Promise<void> | undefined;

  constructor(
    readonly name: ModelName,
    private readonly folders: readonly string[],
    private readonly report: (message: string) => void,
  ) {}

  /** Why there is no model. */
  get absence(): Error {
    const places = this.folders.join(" or ") || "any folder";
    const message = `there is no model ${this.name} in ${places}`;
    return this.failure ?? new ColgenError("invalid-input", message);
  }

  /** Takes up the files if they have changed and are sound. */
  refresh(): Promise<void> {
    this.refreshing ??= this.takeUp().finally(() => (this.refreshing = undefined));
    return this.refreshing;
  }

  async close(): Promise<void> {
    await this.refreshing;
    this.model?.release();
    this.model = undefined;
  }

  private async takeUp(): Promise<void> {
    const location = await locateModel(this.folders, this.name);
    if (location?.fingerprint === this.fingerprint) return;
    this.fingerprint = location?.fingerprint;
    this.failure = undefined;
    if (!location) return this.reportFailure();
    try {
      const model = await this.load(location.folder);
      this.model?.release();
      this.model = model;
    } catch (error) {
      this.failure = error as Error;
      return this.reportFailure();
    }
    this.report(`loaded ${this.describe(this.model)} from ${location.folder}`);
  }

  private async load(folder: string): Promise<LoadedModel> {
    const subject = `model ${this.name} (${modelPaths(folder, this.name).onnx})`;
    const model = await LoadedModel.load(await readModel(folder, this.name), subject);
    try {
      const { scores } = await model.predict(dummyInput(model.manifest));
      // Solves bear any scores, but one that works is not given up for such a model.
      if (this.model && !scores.every(Number.isFinite)) {
        throw refusal(subject, "its scores are not finite");
      }
      return model;
    } catch (error) {
      model.release();
      throw error;
    }
  }

  private reportFailure(): void {
    const kept = this.model ? `; keeping ${this.describe(this.model)}` : "";
    this.report(messageOf(this.absence) + kept);
  }

  private describe({ manifest }: LoadedModel): string {
    return `${this.name} revision ${shortRevision(manifest.revision)}`;
  }
}
