import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { NAMESPACE, ofKind, selects, workloadsOf } from "./helm";

/** The containers that Kubernetes would start for these manifests, with volumes under `folder`. */
export function podsOf(manifests, folder: string) {
  return workloadsOf(manifests).flatMap((workload) => {
    const { metadata, spec } = workload.spec.template;
    const [container] = spec.containers;
    return Array.from({ length: replicasOf(manifests, workload) }, (_, index) => ({
      name: `${container.name}-${index + 1}`,
      spec: container,
      hosts: hostsOf(manifests, metadata.labels, container),
      args: container.args,
      env: Object.fromEntries(
        (container.env ?? []).map(({ name, value, valueFrom }) => {
          const secret = valueFrom?.secretKeyRef;
          return [name, secret ? secretOf(manifests, secret.name, secret.key) : value];
        }),
      ),
      mounts: Object.fromEntries(
        container.volumeMounts.map(({ name, mountPath }) => [
          mountPath,
          makeVolume(manifests, workload, name, folder),
        ]),
      ),
    }));
  });
}

function replicasOf(manifests, { kind, metadata, spec }): number {
  const scaler = ofKind(manifests, "HorizontalPodAutoscaler").find(
    ({ spec: { scaleTargetRef: target } }) =>
      target.kind === kind && target.name === metadata.name,
  );
  return spec.replicas ?? scaler?.spec.minReplicas ?? 1;
}

/** Nothing here changes ports on the way, so a Service leads to a pod only on the same port. */
function hostsOf(manifests, labels, container): string[] {
  const leadsThere = ({ port, targetPort }) =>
    container.ports.some((own) => own.name === targetPort && own.containerPort === port);
  return ofKind(manifests, "Service")
    .filter(({ spec }) => selects(spec.selector, labels) && spec.ports.every(leadsThere))
    .map(({ metadata }) => `${metadata.name}.${NAMESPACE}.svc.cluster.local`);
}

function makeVolume(manifests, { spec }, name: string, parent: string): string {
  const claims = (spec.volumeClaimTemplates ?? []).map(({ metadata }) => metadata);
  const volume = [...spec.template.spec.volumes, ...claims].find(
    (it) => it.name === name,
  );
  if (!volume) throw new Error(`no volume ${name}`);
  const folder = mkdtempSync(join(parent, `${name}-`));
  if (!volume.secret) return folder;
  const { secretName, items } = volume.secret;
  const keys = Object.keys(dataOf(manifests, secretName));
  for (const { key, path } of items ?? keys.map((key) => ({ key, path: key })))
    writeFileSync(join(folder, path), secretOf(manifests, secretName, key));
  return folder;
}

function dataOf(manifests, name: string) {
  const secret = ofKind(manifests, "Secret").find(
    ({ metadata }) => metadata.name === name,
  );
  if (!secret) throw new Error(`no Secret ${name}`);
  return secret.data;
}

function secretOf(manifests, name: string, key: string): string {
  const value = dataOf(manifests, name)[key];
  if (value === undefined) throw new Error(`no key ${key} in the Secret ${name}`);
  return Buffer.from(value, "base64").toString();
}
