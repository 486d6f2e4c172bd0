apiVersion: v1
kind: ServiceAccount
metadata:
  name: {{ include "colgen.fullname" . }}
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "colgen.labels" (dict "root" . "service" "account") | nindent 4 }}
automountServiceAccountToken: false
