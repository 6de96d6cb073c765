apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "rc-sections.metadata" . | nindent 2 }}
spec:
  {{- if not .Values.autoscaling.enabled }}
  replicas: {{ .Values.replicaCount }}
  {{- end }}
  selector:
    matchLabels: {{- include "rc-sections.selector" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "rc-sections.selector" . | nindent 8 }}
        {{- with .Values.podLabels }}{{ toYaml . | nindent 8 }}{{ end }}
      {{- with .Values.podAnnotations }}
      annotations: {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      {{- include "rc-sections.pod" . | nindent 6 }}
      {{- range $field := list "affinity" "topologySpreadConstraints" }}
      {{- with index $.Values $field }}
      {{ $field }}: {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- end }}
      terminationGracePeriodSeconds: {{ .Values.terminationGracePeriodSeconds }}
      containers:
        - name: rc-sections
          {{- include "rc-sections.container" . | nindent 10 }}
          args: [serve, --host, 0.0.0.0, --port, "8000", --workers, {{ .Values.workers | quote }}]
          env:
            - {name: TMPDIR, value: /tmp}
            - {name: MPLCONFIGDIR, value: /tmp/matplotlib}
            {{- if not (hasKey (.Values.settings | default dict) "MAX_MEMORY_MB") }}
            {{- with include "rc-sections.workerMegabytes" . }}
            - {name: RC_SECTIONS_MAX_MEMORY_MB, value: {{ . | quote }}}
            {{- end }}
            {{- end }}
            {{- range $name, $value := .Values.settings }}
            - name: RC_SECTIONS_{{ $name }}
              {{- /* Through JSON, or a large number would come out as 1e+06. */}}
              value: {{ ternary $value (toJson $value) (kindIs "string" $value) | quote }}
            {{- end }}
            {{- include "rc-sections.keys" . | nindent 12 }}
          ports:
            - {name: http, containerPort: 8000}
          startupProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 2
            failureThreshold: 90
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 20
            timeoutSeconds: 10
          lifecycle:
            preStop:
              exec:
                command: [sleep, {{ .Values.drainSeconds | quote }}]
          resources: {{- toYaml .Values.resources | nindent 12 }}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 64Mi}
