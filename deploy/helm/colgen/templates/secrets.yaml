{{- $secrets := dict }}
{{- with .Values.tls }}
  {{- if and .enabled .cert }}
    {{- $_ := set $secrets "tls" (dict "tls.crt" .cert "tls.key" .key "ca.crt" .ca) }}
  {{- end }}
  {{- with .callerCa }}{{ $_ := set $secrets "callers" (dict "ca.crt" .) }}{{ end }}
{{- end }}
{{- if and .Values.auth.enabled .Values.auth.tokens }}
  {{- $_ := set $secrets "auth" (dict "tokens" (join "\n" .Values.auth.tokens)) }}
{{- end }}
{{- with .Values.database.url }}{{ $_ := set $secrets "database" (dict "url" .) }}{{ end }}

{{- range $name, $files := $secrets }}
---
apiVersion: v1
kind: Secret
metadata:
  {{- include "colgen.metadata" (dict "root" $ "service" $name) | nindent 2 }}
type: {{ ternary "kubernetes.io/tls" "Opaque" (eq $name "tls") }}
data:
  {{- range $key, $text := $files }}
  {{ $key }}: {{ b64enc $text | quote }}
  {{- end }}
{{- end }}
