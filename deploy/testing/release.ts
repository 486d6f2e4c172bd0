import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "vitest";
import { startPostgres } from "../../libs/jobs/src/testing/postgres";
import { createAuthority } from "../../tools/cli/src/testing/certificates";
import { NAMESPACE, render } from "./helm";
import { startLocally } from "./local-containers";
import { podsOf } from "./pods";
import { probe } from "./probe";

export const TOKEN = "the-second-test-token";

const hostOf = (service: string) => `colgen-${service}.${NAMESPACE}.svc.cluster.local`;

/** Renders the chart with every safeguard on, and runs its pods until they are ready. */
export async function installRelease() {
  const folder = mkdtempSync(join(tmpdir(), "colgen-release-"));
  const database = await startPostgres();
  const [ours, callers] = [createAuthority("services"), createAuthority("callers")];
  const names = ["master", "pricing", "inference"].map((it) => `DNS:${hostOf(it)}`);
  const manifests = render({
    tls: { ...ours.issue(names).credentials, callerCa: readFileSync(callers.ca, "utf8") },
    auth: { tokens: ["the-first-test-token", TOKEN] },
    database: { url: database.url },
    master: { replicas: 2 },
  });
  const { containers: pods, stop } = startLocally(podsOf(manifests, folder));
  const tokenFile = join(folder, "token");
  writeFileSync(tokenFile, TOKEN);
  const caller = callers.issue();

  const release = {
    pods,
    folder,
    pod: (wanted: string) => pods.find(({ name }) => name === wanted),
    tokenFile,
    /** The flags by which a client trusts a service, and those by which it shows who it is. */
    trust: (service: string) => [
      "--tls-ca",
      ours.ca,
      "--tls-server-name",
      hostOf(service),
    ],
    identity: ["--tls-cert", caller.cert, "--tls-key", caller.key],
    async uninstall() {
      await stop();
      await database.close();
      for (const authority of [ours, callers]) authority.remove();
      rmSync(folder, { recursive: true });
    },
  };
  try {
    await Promise.all(pods.map(becomeReady));
  } catch (error) {
    await release.uninstall();
    throw error;
  }
  return release;
}

async function becomeReady({ main, address, spec }) {
  for (const settings of [spec.startupProbe, spec.readinessProbe]) {
    const patience = 1000 * settings.periodSeconds * settings.failureThreshold;
    const check = async () => expect(await probe(address, settings)).toBe("SERVING");
    await main.until(check, patience);
  }
}
