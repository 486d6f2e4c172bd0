{{- if .Values.metrics.podMonitor.enabled }}
{{- $metadata := include "colgen.metadata" (dict "root" . "service" "metrics") | fromYaml }}
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  {{- merge $metadata (dict "labels" .Values.metrics.podMonitor.labels) | toYaml | nindent 2 }}
spec:
  selector:
    matchLabels:
      {{- include "colgen.releaseSelector" . | nindent 6 }}
  podMetricsEndpoints:
    - port: metrics
{{- end }}
