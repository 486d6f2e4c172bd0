{{- $policy := .Values.networkPolicy }}
{{- if $policy.enabled }}
{{- $grpc := list (dict "protocol" "TCP" "port" .Values.ports.grpc) }}
{{- $peers := dict }}
{{- range $service := list "master" "pricing" "inference" }}
  {{- $labels := include "colgen.selector" (dict "root" $ "service" $service) | fromYaml }}
  {{- $_ := set $peers $service (dict "podSelector" (dict "matchLabels" $labels)) }}
{{- end }}

{{- range $service := list "master" "pricing" "inference" }}
{{- $it := dict "root" $ "service" $service }}
{{- $isMaster := eq $service "master" }}

{{- /* A rule with no peers admits everyone, so it is left out. Kubelet's probes need no rule. */}}
{{- $ingress := list }}
{{- with ternary $policy.callers (list $peers.master) $isMaster }}
  {{- $ingress = append $ingress (dict "from" . "ports" $grpc) }}
{{- end }}
{{- with $policy.scrapers }}
  {{- $ingress = append $ingress (dict "from" . "ports" (list (dict "protocol" "TCP" "port" $.Values.ports.metrics))) }}
{{- end }}

{{- $egress := list }}
{{- $outside := list }}
{{- if $isMaster }}
  {{- $egress = append $egress (dict "to" (list $peers.pricing $peers.inference) "ports" $grpc) }}
  {{- if include "colgen.hasDatabase" $ }}{{ $outside = append $outside "database" }}{{ end }}
{{- end }}
{{- if $.Values.tracing.endpoint }}{{ $outside = append $outside "tracing" }}{{ end }}
{{- if or $egress $outside }}{{ $outside = append $outside "dns" }}{{ end }}
{{- range $name := $outside }}
  {{- $target := get $policy $name }}
  {{- $ports := list (dict "protocol" "TCP" "port" $target.port) }}
  {{- if eq $name "dns" }}{{ $ports = append $ports (dict "protocol" "UDP" "port" $target.port) }}{{ end }}
  {{- $rule := dict "ports" $ports }}
  {{- with $target.to }}{{ $_ := set $rule "to" . }}{{ end }}
  {{- $egress = append $egress $rule }}
{{- end }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "colgen.metadata" $it | nindent 2 }}
spec:
  {{- get $peers $service | toYaml | nindent 2 }}
  policyTypes: [Ingress, Egress]
  ingress:
    {{- toYaml $ingress | nindent 4 }}
  egress:
    {{- toYaml $egress | nindent 4 }}
{{- end }}
{{- end }}
