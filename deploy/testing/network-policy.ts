import { NAMESPACE, ofKind, selects } from "./helm";

/** With no namespace, something outside the cluster. */
export interface Peer {
  namespace?: string;
  labels?: object;
}

/** Kubernetes' rules for network policies, as far as `matchLabels` and ports go. */
export function allows(manifests, from: Peer, to: Peer, port: number, protocol = "TCP") {
  const passes = (type: string, own: Peer, side: string, other: Peer) => {
    const policies = ofKind(manifests, "NetworkPolicy")
      .map(({ spec }) => spec)
      .filter(({ policyTypes }) => policyTypes.includes(type))
      .filter(({ podSelector }) => matches({ podSelector }, own));
    const fits = (rule) =>
      anyOf(rule[side], (peer) => matches(peer, other)) &&
      anyOf(rule.ports, (entry) => entry.port === port && entry.protocol === protocol);
    return anyOf(policies, (policy) => policy[type.toLowerCase()]?.some(fits));
  };
  return passes("Egress", from, "to", to) && passes("Ingress", to, "from", from);
}

/** To Kubernetes, a list that is empty or absent restricts nothing. */
const anyOf = (list, fits): boolean => !list?.length || list.some(fits);

function matches({ podSelector, namespaceSelector }, { namespace, labels = {} }: Peer) {
  if (!namespace) return false;
  const inNamespace = namespaceSelector
    ? selects(namespaceSelector.matchLabels ?? {}, {
        "kubernetes.io/metadata.name": namespace,
      })
    : namespace === NAMESPACE;
  return inNamespace && selects(podSelector?.matchLabels ?? {}, labels);
}
