{{- if .Values.ingress.enabled }}
{{- $host := required "Set ingress.host" .Values.ingress.host }}
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "rc-sections.metadata" . | nindent 2 }}
  {{- $own := include "rc-sections.nginx" . | fromYaml }}
  annotations: {{- mergeOverwrite $own (.Values.ingress.annotations | default dict) | toYaml | nindent 4 }}
spec:
  {{- with .Values.ingress.className }}
  ingressClassName: {{ . | quote }}
  {{- end }}
  {{- with .Values.ingress.tlsSecret }}
  tls:
    - hosts: [{{ $host | quote }}]
      secretName: {{ . | quote }}
  {{- end }}
  rules:
    - host: {{ $host | quote }}
      http:
        paths:
          {{- $paths := .Values.ingress.paths }}
          {{- if and (dig "FRONT_PAGE" true (.Values.settings | default dict)) (has "/docs" $paths) (not (has "/" $paths)) }}
          - path: /
            pathType: Exact
            backend:
              service:
                name: {{ include "rc-sections.fullname" $ }}
                port: {name: http}
          {{- end }}
          {{- range $paths }}
          - path: {{ . | quote }}
            {{- /* Some controllers allow a dot only in a path of this type. */}}
            pathType: {{ contains "." . | ternary "ImplementationSpecific" "Prefix" }}
            backend:
              service:
                name: {{ include "rc-sections.fullname" $ }}
                port: {name: http}
          {{- end }}
{{- end }}
