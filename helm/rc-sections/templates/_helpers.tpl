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
