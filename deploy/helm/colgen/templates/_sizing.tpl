{{/* Node sees the machine's cores and memory, so the flags are derived from the pod's. */}}

{{/* The CPU limit, or else the request, in thousandths of a core. */}}
{{- define "colgen.millicores" -}}
{{- $cpu := dig "limits" "cpu" .requests.cpu . | toString -}}
{{- if hasSuffix "m" $cpu }}{{ trimSuffix "m" $cpu }}{{ else }}{{ mulf $cpu 1000 | int }}{{ end -}}
{{- end }}

{{/* The memory limit in megabytes of 2^20 bytes. The schema allows only these units. */}}
{{- define "colgen.megabytes" -}}
{{- $bytes := dict "M" 1e6 "G" 1e9 "Mi" 1048576 "Gi" 1073741824 -}}
{{- $unit := regexFind "[A-Za-z]+$" .limits.memory -}}
{{- divf (mulf (trimSuffix $unit .limits.memory) (get $bytes $unit)) 1048576 | int -}}
{{- end }}

{{/* A master's jobs share its cores. Streamed solves come on top, as cores can be overbooked. */}}
{{- define "colgen.threads" -}}
{{- $own := get .root.Values .service -}}
{{- div (include "colgen.millicores" $own.resources) (mul 1000 ($own.maxJobs | default 1)) | max 1 | min 64 -}}
{{- end }}

{{/*
Memory cannot be overbooked, so every solve that may run has its own share. Set aside first:
256 MB for Node and its threads; on a master 256 more for requests, and 1024 for the embedded
database, whose first start was measured at 780; on a worker, its cache, as much again for
rounds that wait, and 128, the most that its threads' copies of networks take.
*/}}
{{- define "colgen.memory" -}}
{{- $own := get .root.Values .service -}}
{{- $aside := 256 -}}
{{- $shares := 1 -}}
{{- if eq .service "master" -}}
  {{- $aside = add $aside 256 (ternary 0 1024 (empty (include "colgen.keepsJobs" .))) -}}
  {{- $shares = add $own.maxJobs $own.maxSolves -}}
{{- else -}}
  {{- $aside = add $aside (mul 2 $own.cacheMegabytes) 128 -}}
{{- end -}}
{{- $least := add $aside (mul $shares 256) -}}
{{- $limit := include "colgen.megabytes" $own.resources | int64 -}}
{{- if lt $limit $least -}}
  {{- fail (printf "%s.resources.limits.memory is %s, and must be at least %dMi: %d set aside, and 256 for each of %d at work" .service $own.resources.limits.memory $least $aside $shares) -}}
{{- end -}}
{{- div (sub $limit $aside) $shares -}}
{{- end }}
