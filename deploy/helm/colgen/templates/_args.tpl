{{/* Flags and not variables, as a flag that the image does not know is refused. */}}
{{- define "colgen.args" -}}
{{- $values := .root.Values -}}
{{- $own := get $values .service -}}
{{- $isMaster := eq .service "master" -}}
- serve
- {{ .service }}
- --listen={{ $values.listenHost }}:{{ $values.ports.grpc }}
- --probe-listen={{ $values.listenHost }}:{{ $values.ports.probes }}
- --metrics-listen={{ $values.listenHost }}:{{ $values.ports.metrics }}
- --log-format={{ $values.logFormat }}
{{- with $own.drainSeconds }}
- --drain={{ int . }}
{{- end }}
{{- if eq .service "inference" }}
- --models=/models
{{- else }}
- --threads={{ include "colgen.threads" . }}
- --memory={{ include "colgen.memory" . }}
{{- end }}
{{- if eq .service "pricing" }}
- --cache={{ int $own.cacheMegabytes }}
{{- end }}
{{- if $isMaster }}
- --pricing={{ include "colgen.host" (dict "root" .root "service" "pricing") }}:{{ $values.ports.grpc }}
- --inference={{ include "colgen.host" (dict "root" .root "service" "inference") }}:{{ $values.ports.grpc }}
- --max-jobs={{ int $own.maxJobs }}
- --max-solves={{ int $own.maxSolves }}
- --max-queue={{ int $own.maxQueue }}
- --max-message={{ int $own.maxMessageMegabytes }}
- --keep-jobs={{ $own.keepJobsDays }}
{{- if include "colgen.keepsJobs" . }}
- --data-dir=/data/jobs
{{- end }}
{{- if $values.auth.enabled }}
- --token-file=/etc/colgen/auth/tokens
{{- end }}
{{- end }}
{{- if $values.tls.enabled }}
- --tls-cert=/etc/colgen/tls/tls.crt
- --tls-key=/etc/colgen/tls/tls.key
{{- if $isMaster }}
- --tls-ca=/etc/colgen/tls/ca.crt
{{- if $values.tls.callerCa }}
- --tls-client-ca=/etc/colgen/callers/ca.crt
{{- end }}
{{- else }}
- --tls-client-ca=/etc/colgen/tls/ca.crt
{{- end }}
{{- end }}
{{- if or (not $values.tls.enabled) (and $isMaster (not $values.auth.enabled) (not $values.tls.callerCa)) }}
- --insecure
{{- end }}
{{- range $own.extraArgs }}
- {{ quote . }}
{{- end }}
{{- end }}

{{- define "colgen.env" -}}
{{- $values := .root.Values -}}
{{- if and (eq .service "master") (include "colgen.hasDatabase" .root) }}
- name: DATABASE_URL
  valueFrom:
    secretKeyRef:
      {{- if $values.database.existingSecret }}
      name: {{ quote $values.database.existingSecret }}
      key: {{ quote $values.database.existingSecretKey }}
      {{- else }}
      name: {{ include "colgen.fullname" .root }}-database
      key: url
      {{- end }}
{{- end }}
{{- with $values.tracing.endpoint }}
- name: OTEL_EXPORTER_OTLP_ENDPOINT
  value: {{ quote . }}
{{- end }}
{{- with (get $values .service).extraEnv }}
{{ toYaml . }}
{{- end }}
{{- end }}
