# These values alone do not render: give `tls` and `auth`, or switch them off.
# docs/operations.md explains the choices.

# Objects are named RELEASE-colgen-SERVICE, or RELEASE-SERVICE if RELEASE holds "colgen".
fullnameOverride: ""
clusterDomain: cluster.local
# "[::]" in an IPv6 cluster.
listenHost: 0.0.0.0

# No image is published: build deploy/Dockerfile, and push it to your own registry.
image:
  repository: colgen
  # Default: the chart's appVersion. A digest overrides the tag.
  tag: ""
  digest: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

# TLS on every service, and mutual TLS from the masters to pricing and inference.
tls:
  enabled: true
  # A Secret with tls.crt, tls.key and ca.crt, as cert-manager writes it.
  existingSecret: ""
  # Or the same three as PEM text, for --set-file.
  cert: ""
  key: ""
  ca: ""
  # PEM text. With it, the master's callers too must show a certificate, from this authority.
  callerCa: ""

# Bearer tokens for the master's API.
auth:
  enabled: true
  # A Secret whose key holds one token a line.
  existingSecret: ""
  existingSecretKey: tokens
  tokens: []

# PostgreSQL for the jobs. Without it there is one master, with a volume.
database:
  # A Secret whose key holds a postgres:// URL.
  existingSecret: ""
  existingSecretKey: url
  url: ""

# Your own models, as any volume source: `persistentVolumeClaim: { claimName: models }`.
# A model that the volume lacks comes from the image.
models:
  volume: {}

master:
  replicas: 1
  autoscaling: { enabled: false, minReplicas: 2, maxReplicas: 6, cpuPercent: 70 }
  # Each solve's --threads and --memory come from these and from the two counts below.
  resources:
    requests: { cpu: 4, memory: 9Gi }
    limits: { memory: 9Gi }
  # Jobs, and streamed solves, that one master runs at once.
  maxJobs: 2
  maxSolves: 2
  # Jobs that may wait, across all masters.
  maxQueue: 1000
  keepJobsDays: 7
  # Reading a request takes several times its size, outside any solve's budget.
  maxMessageMegabytes: 64
  # Lets a solve with the default time limit finish.
  drainSeconds: 60
  service:
    type: ClusterIP
    annotations: {}
  # Used only without a database.
  persistence:
    size: 10Gi
    storageClass: ""
  # A Secret like tls.existingSecret, for this service alone.
  tlsSecret: ""
  extraArgs: []
  extraEnv: []
  extraVolumes: []
  extraVolumeMounts: []
  podAnnotations: {}
  podLabels: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}
  priorityClassName: ""

pricing:
  # Used only without autoscaling.
  replicas: 2
  autoscaling: { enabled: true, minReplicas: 2, maxReplicas: 8, cpuPercent: 60 }
  resources:
    requests: { cpu: 2, memory: 2560Mi }
    limits: { memory: 2560Mi }
  cacheMegabytes: 256
  tlsSecret: ""
  extraArgs: []
  extraEnv: []
  extraVolumes: []
  extraVolumeMounts: []
  podAnnotations: {}
  podLabels: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}
  priorityClassName: ""

inference:
  replicas: 1
  autoscaling: { enabled: false, minReplicas: 1, maxReplicas: 4, cpuPercent: 70 }
  resources:
    requests: { cpu: 500m, memory: 1Gi }
    limits: { memory: 1Gi }
  drainSeconds: 10
  tlsSecret: ""
  extraArgs: []
  extraEnv: []
  extraVolumes: []
  extraVolumeMounts: []
  podAnnotations: {}
  podLabels: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}
  priorityClassName: ""

ports: { grpc: 50051, probes: 50052, metrics: 9464 }

probes:
  startup: { periodSeconds: 2, timeoutSeconds: 2, failureThreshold: 60 }
  readiness: { periodSeconds: 5, timeoutSeconds: 3, failureThreshold: 3 }
  # A restart ends every solve in the pod, so it takes a minute of silence.
  liveness: { periodSeconds: 10, timeoutSeconds: 5, failureThreshold: 6 }

# A pod serves this long after it is told to stop, while Services and DNS forget it.
stopDelaySeconds: 5

disruptionBudget:
  enabled: true
  maxUnavailable: 1

logFormat: json

metrics:
  # For the Prometheus Operator. The pods also carry prometheus.io annotations.
  podMonitor:
    enabled: false
    labels: {}

tracing:
  # An OTLP/HTTP collector, as http://collector.monitoring:4318.
  endpoint: ""

# The lists hold NetworkPolicy peers. Whatever is not named here is denied.
networkPolicy:
  enabled: true
  # Who may call the master: every pod of this namespace. Empty: nobody.
  callers:
    - podSelector: {}
  # Who may read the metrics. Empty: nobody.
  scrapers:
    - namespaceSelector:
        matchLabels: { kubernetes.io/metadata.name: monitoring }
  # Where pods may connect. An empty `to` is any address, on that port alone.
  dns:
    # NodeLocal DNSCache needs its ipBlock here.
    to:
      - namespaceSelector:
          matchLabels: { kubernetes.io/metadata.name: kube-system }
    port: 53
  database: { to: [], port: 5432 }
  tracing: { to: [], port: 4318 }

# The restricted Pod Security Standard. 1000 is the image's user.
podSecurityContext:
  runAsNonRoot: true
  runAsUser: 1000
  runAsGroup: 1000
  fsGroup: 1000
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile: { type: RuntimeDefault }
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: { drop: [ALL] }
