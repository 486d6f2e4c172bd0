{{- if .Values.disruptionBudget.enabled }}
{{- range $service := list "master" "pricing" "inference" }}
{{- $it := dict "root" $ "service" $service }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "colgen.metadata" $it | nindent 2 }}
spec:
  {{- /* With minAvailable, a lone pod would block its node's drain for ever. */}}
  maxUnavailable: {{ $.Values.disruptionBudget.maxUnavailable }}
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      {{- include "colgen.selector" $it | nindent 6 }}
{{- end }}
{{- end }}
