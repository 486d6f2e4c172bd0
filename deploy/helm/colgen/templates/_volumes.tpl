{{/* Each volume beside the path where it is mounted. Secrets are for the pod's group alone. */}}
{{- define "colgen.mounts" -}}
{{- $values := .root.Values -}}
{{- $fullname := include "colgen.fullname" .root -}}
- mount: { name: tmp, mountPath: /tmp }
  source: { emptyDir: { sizeLimit: 256Mi } }
{{- if $values.tls.enabled }}
- mount: { name: tls, mountPath: /etc/colgen/tls, readOnly: true }
  source:
    secret:
      secretName: {{ include "colgen.tlsSecret" . | quote }}
      defaultMode: 0440
{{- end }}
{{- if eq .service "master" }}
{{- if $values.tls.callerCa }}
- mount: { name: callers, mountPath: /etc/colgen/callers, readOnly: true }
  source:
    secret:
      secretName: {{ $fullname }}-callers
      defaultMode: 0440
{{- end }}
{{- if $values.auth.enabled }}
- mount: { name: auth, mountPath: /etc/colgen/auth, readOnly: true }
  source:
    secret:
      secretName: {{ $values.auth.existingSecret | default (printf "%s-auth" $fullname) | quote }}
      defaultMode: 0440
      items:
        - key: {{ ternary "tokens" $values.auth.existingSecretKey (empty $values.auth.existingSecret) | quote }}
          path: tokens
{{- end }}
{{- end }}
{{- if include "colgen.keepsJobs" . }}
- mount: { name: data, mountPath: /data }
{{- end }}
{{- if eq .service "inference" }}
- mount: { name: models, mountPath: /models, readOnly: true }
  source: {{ $values.models.volume | default (dict "emptyDir" dict) | toJson }}
{{- end }}
{{- end }}
