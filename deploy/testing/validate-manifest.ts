/**
 * Throws unless a manifest fits Kubernetes' own schema. kubernetes-models passes over keys that
 * it does not know. But it reads each one that it knows, so a key left unread is misspelled.
 */
export async function validateManifest(manifest): Promise<void> {
  const { apiVersion, kind, metadata } = manifest;
  const models = await import(
    /* @vite-ignore */ `kubernetes-models/${apiVersion}/${kind}`
  );
  const unread = new Set<string>();
  try {
    models[kind].prototype.validate.call(watched(manifest, "", unread));
    if (unread.size > 0) throw new Error(`unknown keys ${[...unread].join(", ")}`);
  } catch (cause) {
    throw new Error(`${kind} ${metadata?.name}: ${cause.message}`, { cause });
  }
}

/** A copy of `value` whose keys stay in `unread` until they are read. */
function watched(value: unknown, path: string, unread: Set<string>): unknown {
  if (typeof value !== "object" || value === null) return value;
  const copy = Array.isArray(value) ? [] : {};
  for (const [key, child] of Object.entries(value)) {
    const childPath = `${path}/${key}`;
    const inner = watched(child, childPath, unread);
    unread.add(childPath);
    const get = () => {
      unread.delete(childPath);
      return inner;
    };
    Object.defineProperty(copy, key, { enumerable: true, get });
  }
  return copy;
}
