{{/* Refuses values that would deploy something open or broken, naming every fault at once. */}}
{{- define "colgen.check" -}}
{{- $faults := list -}}
{{- $tls := .Values.tls -}}
{{- $pems := compact (list $tls.cert $tls.key $tls.ca) -}}
{{- $eachHasSecret := and .Values.master.tlsSecret .Values.pricing.tlsSecret .Values.inference.tlsSecret -}}
{{- if and $tls.enabled (not (or $tls.existingSecret $eachHasSecret (eq (len $pems) 3))) -}}
  {{- $faults = append $faults "TLS needs a certificate: set tls.existingSecret, or all of tls.cert, tls.key and tls.ca, or tls.enabled=false" -}}
{{- end -}}
{{- if and $tls.existingSecret $pems -}}
  {{- $faults = append $faults "give tls.existingSecret or tls.cert, tls.key and tls.ca, not both" -}}
{{- end -}}
{{- if and $tls.callerCa (not $tls.enabled) -}}
  {{- $faults = append $faults "tls.callerCa needs tls.enabled" -}}
{{- end -}}
{{- with .Values.auth -}}
  {{- if and .enabled (not (or .existingSecret .tokens)) -}}
    {{- $faults = append $faults "the API needs tokens: set auth.existingSecret or auth.tokens, or auth.enabled=false" -}}
  {{- end -}}
  {{- if and .existingSecret .tokens -}}
    {{- $faults = append $faults "give auth.existingSecret or auth.tokens, not both" -}}
  {{- end -}}
{{- end -}}
{{- if and .Values.database.existingSecret .Values.database.url -}}
  {{- $faults = append $faults "give database.existingSecret or database.url, not both" -}}
{{- end -}}
{{- if and (or .Values.master.autoscaling.enabled (gt (int .Values.master.replicas) 1)) (not (include "colgen.hasDatabase" .)) -}}
  {{- $faults = append $faults "more than one master needs a database: set database.existingSecret or database.url" -}}
{{- end -}}
{{- range $service := list "master" "pricing" "inference" -}}
  {{- with (get $.Values $service).autoscaling -}}
    {{- if and .enabled (gt (int .minReplicas) (int .maxReplicas)) -}}
      {{- $faults = append $faults (printf "%s.autoscaling.minReplicas is above maxReplicas" $service) -}}
    {{- end -}}
  {{- end -}}
{{- end -}}
{{- if ne (values .Values.ports | toStrings | uniq | len) 3 -}}
  {{- $faults = append $faults "ports.grpc, ports.probes and ports.metrics must differ" -}}
{{- end -}}
{{- if $faults }}{{ fail (printf "\n- %s" (join "\n- " $faults)) }}{{ end -}}
{{- end }}
