{{- range $service := list "master" "pricing" "inference" }}
{{- $it := dict "root" $ "service" $service }}
{{- $own := get $.Values $service }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "colgen.metadata" $it | nindent 2 }}
  {{- with dig "service" "annotations" dict $own }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  type: {{ dig "service" "type" "ClusterIP" $own }}
  {{- if eq $service "pricing" }}
  {{- /* Headless: the name gives every ready worker's address, and a master uses them all. */}}
  clusterIP: None
  {{- end }}
  selector:
    {{- include "colgen.selector" $it | nindent 4 }}
  ports:
    {{- /* Meshes read the protocol from the name, and must pass TLS through. */}}
    - name: {{ ternary "tls" "grpc" $.Values.tls.enabled }}
      port: {{ $.Values.ports.grpc }}
      targetPort: grpc
{{- end }}
