{{- define "rc-sections.name" -}}
{{- .Values.nameOverride | default .Chart.Name | trunc 63 | trimSuffix "-" -}}
{{- end }}

{{- define "rc-sections.fullname" -}}
{{- $name := include "rc-sections.name" . -}}
{{- $joined := ternary .Release.Name (printf "%s-%s" .Release.Name $name) (contains $name .Release.Name) -}}
{{- .Values.fullnameOverride | default $joined | trunc 58 | trimSuffix "-" -}}
{{- end }}

{{- define "rc-sections.identity" -}}
app.kubernetes.io/name: {{ include "rc-sections.name" . | quote }}
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{/* The component keeps the test's pod out of the Service. */}}
{{- define "rc-sections.selector" -}}
{{ include "rc-sections.identity" . }}
app.kubernetes.io/component: api
{{- end }}

{{- define "rc-sections.metadata" -}}
name: {{ include "rc-sections.fullname" . }}
labels:
  {{- include "rc-sections.selector" . | nindent 2 }}
  app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
  app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end }}

{{/* What the service's pod and the test's pod share. */}}
{{- define "rc-sections.pod" -}}
automountServiceAccountToken: false
enableServiceLinks: false
securityContext: {{- toYaml .Values.podSecurityContext | nindent 2 }}
{{- range $field := list "imagePullSecrets" "nodeSelector" "tolerations" }}
{{- with index $.Values $field }}
{{ $field }}: {{- toYaml . | nindent 2 }}
{{- end }}
{{- end }}
{{- end }}

{{- define "rc-sections.container" -}}
image: {{ printf "%s:%s" .Values.image.repository (.Values.image.tag | default .Chart.AppVersion) | quote }}
imagePullPolicy: {{ .Values.image.pullPolicy }}
securityContext: {{- toYaml .Values.securityContext | nindent 2 }}
{{- end }}

{{- define "rc-sections.keys" -}}
{{- with .Values.apiKeys.existingSecret }}
- name: RC_SECTIONS_API_KEYS
  valueFrom:
    secretKeyRef:
      name: {{ . | quote }}
      key: {{ $.Values.apiKeys.secretKey | quote }}
{{- end }}
{{- end }}

{{/* A request may wait for a full queue. Each turn takes the time limit, and up to 15 s for room and the quick lane. */}}
{{- define "rc-sections.longestSeconds" -}}
{{- $settings := .Values.settings | default dict -}}
{{- mulf (addf (dig "QUEUE_SIZE" 4 $settings) 1) (addf (dig "TIME_LIMIT_S" 60 $settings) 15) | ceil | int64 -}}
{{- end }}

{{- define "rc-sections.bodyBytes" -}}
{{- dig "MAX_BODY_BYTES" 33554432 (.Values.settings | default dict) | int64 -}}
{{- end }}

{{- define "rc-sections.nginx" -}}
nginx.ingress.kubernetes.io/proxy-read-timeout: {{ include "rc-sections.longestSeconds" . | quote }}
nginx.ingress.kubernetes.io/proxy-send-timeout: {{ include "rc-sections.longestSeconds" . | quote }}
nginx.ingress.kubernetes.io/proxy-body-size: {{ include "rc-sections.bodyBytes" . | quote }}
nginx.ingress.kubernetes.io/proxy-buffering: "off"
{{- end }}

{{/* A worker's share of the memory limit. The rest is for the supervisor, and for work between two checkpoints. */}}
{{- define "rc-sections.workerMegabytes" -}}
{{- $limit := dig "memory" "" (dig "limits" nil (.Values.resources | default dict) | default dict) | default "" | toString -}}
{{- $unit := regexFind "[A-Za-z]*$" $limit -}}
{{- $megabytes := dict "" 1e-6 "k" 1e-3 "M" 1.0 "G" 1e3 "T" 1e6 "Ki" 0.001024 "Mi" 1.048576 "Gi" 1073.741824 "Ti" 1099511.627776 -}}
{{- if and $limit (hasKey $megabytes $unit) -}}
{{- divf (mulf (trimSuffix $unit $limit | float64) (get $megabytes $unit) 0.84) .Values.workers | floor | max 1 -}}
{{- end -}}
{{- end }}
