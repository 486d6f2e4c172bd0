import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { parseAllDocuments } from "yaml";
import { ROOT } from "../../tools/cli/src/testing/colgen";

export const NAMESPACE = "planning";
export const CHART = join(ROOT, "deploy/helm/colgen");

export const lackOfHelm =
  spawnSync("helm", ["version"]).error && "helm is not on the PATH";

/** The manifests of the release `colgen`. Throws what Helm says if it refuses the values. */
export function render(values: object, ...flags: string[]) {
  const args = ["template", "colgen", CHART, "--namespace", NAMESPACE, ...flags];
  const { status, stdout, stderr } = spawnSync("helm", [...args, "--values", "-"], {
    input: JSON.stringify(values),
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  // Kubernetes reads YAML 1.1, and `yaml` also refuses a key that is given twice.
  return parseAllDocuments(stdout, { version: "1.1" }).map((document) => {
    if (document.errors.length > 0) throw document.errors[0];
    return document.toJS();
  });
}

export const ofKind = (manifests, ...kinds: string[]) =>
  manifests.filter(({ kind }) => kinds.includes(kind));

export const workloadsOf = (manifests) => ofKind(manifests, "Deployment", "StatefulSet");

export const selects = (selector: object, labels: object) =>
  Object.entries(selector).every(([key, value]) => labels[key] === value);
