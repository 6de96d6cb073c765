# Every option on.
workers: 2
imagePullSecrets: [{name: pull}]
apiKeys: {existingSecret: keys}
settings: {MAX_LOADS: 2, MAX_BODY_BYTES: 67108864, MAX_WORK: 90000000, TIME_LIMIT_S: 30.5, CORS_ORIGINS: "https://a.example,https://b.example"}
ingress: {enabled: true, className: nginx, host: sections.example, tlsSecret: tls, annotations: {note: "yes"}}
autoscaling: {enabled: true}
podDisruptionBudget: {enabled: true}
networkPolicy:
  enabled: true
  from: [{namespaceSelector: {matchLabels: {team: structures}}}]
serviceMonitor: {enabled: true, labels: {release: prometheus}}
podAnnotations: {owner: structures}
podLabels: {tier: compute}
nodeSelector: {pool: compute}
tolerations: [{key: compute, operator: Exists}]
