{{- define "colgen.pod" -}}
{{- $values := .root.Values -}}
{{- $own := get $values .service -}}
{{- $mounts := $own.extraVolumeMounts -}}
{{- $volumes := $own.extraVolumes -}}
{{- range include "colgen.mounts" . | fromYamlArray -}}
  {{- $mounts = append $mounts .mount -}}
  {{- if .source }}{{ $volumes = append $volumes (set .source "name" .mount.name) }}{{ end -}}
{{- end -}}
{{- $annotations := dict "prometheus.io/scrape" "true" "prometheus.io/port" (toString $values.ports.metrics) -}}
{{- /* Certificates and tokens are read again as they change, but a variable needs a new pod. */ -}}
{{- if and (eq .service "master") $values.database.url -}}
  {{- $_ := set $annotations "checksum/database" (sha256sum $values.database.url) -}}
{{- end -}}
metadata:
  labels:
    {{- merge (include "colgen.labels" . | fromYaml) $own.podLabels | toYaml | nindent 4 }}
  annotations:
    {{- mergeOverwrite $annotations $own.podAnnotations | toYaml | nindent 4 }}
spec:
  serviceAccountName: {{ include "colgen.fullname" .root }}
  automountServiceAccountToken: false
  {{- /* Service links would add variables that begin with COLGEN_. */}}
  enableServiceLinks: false
  {{- /* After the drain, 10 s to hand jobs back, flush traces and exit. */}}
  terminationGracePeriodSeconds: {{ add $values.stopDelaySeconds ($own.drainSeconds | default 0) 10 }}
  {{- /* A service's full name has four dots, and is then found without trying each search domain. */}}
  dnsConfig:
    options: [{ name: ndots, value: "4" }]
  securityContext:
    {{- toYaml $values.podSecurityContext | nindent 4 }}
  {{- with $values.image.pullSecrets }}
  imagePullSecrets:
    {{- range . }}
    - name: {{ quote . }}
    {{- end }}
  {{- end }}
  {{- range $key := list "nodeSelector" "tolerations" "affinity" "priorityClassName" }}
  {{- with get $own $key }}
  {{ $key }}: {{ toJson . }}
  {{- end }}
  {{- end }}
  topologySpreadConstraints:
    - maxSkew: 1
      topologyKey: kubernetes.io/hostname
      whenUnsatisfiable: ScheduleAnyway
      labelSelector:
        matchLabels:
          {{- include "colgen.selector" . | nindent 10 }}
  containers:
    - name: {{ .service }}
      image: {{ include "colgen.image" .root | quote }}
      imagePullPolicy: {{ $values.image.pullPolicy }}
      args:
        {{- include "colgen.args" . | nindent 8 }}
      {{- with include "colgen.env" . | trim }}
      env:
        {{- . | nindent 8 }}
      {{- end }}
      ports:
        {{- range $name, $port := $values.ports }}
        - { name: {{ $name }}, containerPort: {{ $port }} }
        {{- end }}
      {{- /* Starting up asks for liveness, so that a database that is down restarts no pod. */}}
      {{- range $probe, $health := dict "startup" "liveness" "readiness" "readiness" "liveness" "liveness" }}
      {{ $probe }}Probe:
        grpc: { port: {{ $values.ports.probes }}, service: {{ $health }} }
        {{- get $values.probes $probe | toYaml | nindent 8 }}
      {{- end }}
      {{- if $values.stopDelaySeconds }}
      lifecycle:
        preStop:
          exec:
            command: [sleep, {{ int $values.stopDelaySeconds | quote }}]
      {{- end }}
      resources:
        {{- toYaml $own.resources | nindent 8 }}
      securityContext:
        {{- toYaml $values.securityContext | nindent 8 }}
      terminationMessagePolicy: FallbackToLogsOnError
      volumeMounts:
        {{- toYaml $mounts | nindent 8 }}
  volumes:
    {{- toYaml $volumes | nindent 4 }}
{{- end }}
