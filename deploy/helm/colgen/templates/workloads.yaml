{{- include "colgen.check" . }}
{{- range $service := list "master" "pricing" "inference" }}
{{- $it := dict "root" $ "service" $service }}
{{- $own := get $.Values $service }}
---
apiVersion: apps/v1
kind: {{ include "colgen.kind" $it }}
metadata:
  {{- include "colgen.metadata" $it | nindent 2 }}
spec:
  {{- if not $own.autoscaling.enabled }}
  replicas: {{ int $own.replicas }}
  {{- end }}
  selector:
    matchLabels:
      {{- include "colgen.selector" $it | nindent 6 }}
  {{- if include "colgen.keepsJobs" $it }}
  serviceName: {{ include "colgen.name" $it }}
  volumeClaimTemplates:
    - apiVersion: v1
      kind: PersistentVolumeClaim
      metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        {{- with $own.persistence.storageClass }}
        storageClassName: {{ quote . }}
        {{- end }}
        resources:
          requests:
            storage: {{ quote $own.persistence.size }}
  {{- else }}
  strategy:
    type: RollingUpdate
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  {{- end }}
  template:
    {{- include "colgen.pod" $it | nindent 4 }}
{{- end }}
