image:
  # No image is published: build the Dockerfile, push it to your registry, and name it here.
  repository: rc-sections
  # The chart's appVersion by default.
  tag: ""
  pullPolicy: IfNotPresent
imagePullSecrets: []
nameOverride: ""
fullnameOverride: ""

# Unused while autoscaling is on.
replicaCount: 2
# Processes in each pod. Each can use one core, and needs the memory below.
workers: 1

# For one worker. The workers share 84 % of the memory limit, unless settings.MAX_MEMORY_MB says otherwise, and refuse
# work that needs more. docs/deployment.md has the measurements.
resources:
  requests:
    cpu: 500m
    memory: 512Mi
  limits:
    memory: 2Gi

apiKeys:
  # A Secret with comma-separated keys. Without one, /v1 is open to whoever can reach it.
  existingSecret: ""
  secretKey: api-keys

# Each becomes RC_SECTIONS_ and its name, as in MAX_LOADS: 200000.
settings: {}

# The endpoint leaves the Service during this pause, while the pod still answers.
drainSeconds: 5
# For the pause and the requests in flight: a full queue can take five times TIME_LIMIT_S.
terminationGracePeriodSeconds: 320

service:
  type: ClusterIP
  port: 80

ingress:
  enabled: false
  className: ""
  # These go over the chart's own, which give ingress-nginx a timeout and a body size that follow `settings`, and turn
  # its buffering of answers off. Set the same for any other controller: `helm install` prints the numbers.
  annotations: {}
  host: ""
  # A Secret with the certificate for that host.
  tlsSecret: ""
  # /metrics and the probes stay inside the cluster. The front page, / alone, goes with /docs.
  paths: [/v1, /docs, /openapi.json, /static-offline-docs]

autoscaling:
  enabled: false
  minReplicas: 2
  maxReplicas: 10
  targetCPUUtilizationPercentage: 80

podDisruptionBudget:
  enabled: false
  maxUnavailable: 1

networkPolicy:
  # On, the pods can open no connection themselves.
  enabled: false
  # NetworkPolicy peers that may connect, such as the ingress controller and Prometheus. With none, the namespace may.
  from: []

serviceMonitor:
  enabled: false
  interval: 30s
  labels: {}

podAnnotations: {}
podLabels: {}
nodeSelector: {}
tolerations: []
affinity: {}
topologySpreadConstraints: []

podSecurityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  seccompProfile:
    type: RuntimeDefault
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities:
    drop: [ALL]
