{{/* Templates about one service take (dict "root" $ "service" NAME). */}}

{{/* 42 characters leave room for "-master" within a StatefulSet's 52. */}}
{{- define "colgen.fullname" -}}
{{- $name := ternary .Release.Name (printf "%s-colgen" .Release.Name) (contains "colgen" .Release.Name) -}}
{{- .Values.fullnameOverride | default $name | trunc 42 | trimSuffix "-" -}}
{{- end }}

{{- define "colgen.name" -}}
{{ include "colgen.fullname" .root }}-{{ .service }}
{{- end }}

{{/* The name that the service's certificate must hold. */}}
{{- define "colgen.host" -}}
{{ include "colgen.name" . }}.{{ .root.Release.Namespace }}.svc.{{ .root.Values.clusterDomain }}
{{- end }}

{{- define "colgen.releaseSelector" -}}
app.kubernetes.io/name: colgen
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "colgen.selector" -}}
{{ include "colgen.releaseSelector" .root }}
app.kubernetes.io/component: {{ .service }}
{{- end }}

{{- define "colgen.labels" -}}
{{ include "colgen.selector" . }}
app.kubernetes.io/version: {{ .root.Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .root.Release.Service }}
helm.sh/chart: {{ printf "%s-%s" .root.Chart.Name .root.Chart.Version | replace "+" "_" }}
{{- end }}

{{- define "colgen.metadata" -}}
name: {{ include "colgen.name" . }}
namespace: {{ .root.Release.Namespace | quote }}
labels:
  {{- include "colgen.labels" . | nindent 2 }}
{{- end }}

{{- define "colgen.image" -}}
{{- with .Values.image -}}
{{ .repository }}{{ if .digest }}@{{ .digest }}{{ else }}:{{ .tag | default $.Chart.AppVersion }}{{ end }}
{{- end -}}
{{- end }}

{{- define "colgen.hasDatabase" -}}
{{ if or .Values.database.url .Values.database.existingSecret }}true{{ end }}
{{- end }}

{{/* Not empty for a master that keeps the jobs in its own volume. */}}
{{- define "colgen.keepsJobs" -}}
{{ if and (eq .service "master") (not (include "colgen.hasDatabase" .root)) }}true{{ end }}
{{- end }}

{{/* A Deployment starts a new pod while the old one drains, and the volume serves only one. */}}
{{- define "colgen.kind" -}}
{{ if include "colgen.keepsJobs" . }}StatefulSet{{ else }}Deployment{{ end }}
{{- end }}

{{- define "colgen.tlsSecret" -}}
{{- $own := get .root.Values .service -}}
{{ $own.tlsSecret | default .root.Values.tls.existingSecret | default (printf "%s-tls" (include "colgen.fullname" .root)) }}
{{- end }}
