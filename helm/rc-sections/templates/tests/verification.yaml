apiVersion: v1
kind: Pod
metadata:
  name: {{ include "rc-sections.fullname" . }}-test
  labels:
    {{- include "rc-sections.identity" . | nindent 4 }}
    app.kubernetes.io/component: test
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  {{- include "rc-sections.pod" . | nindent 2 }}
  restartPolicy: Never
  containers:
    - name: verification
      {{- include "rc-sections.container" . | nindent 6 }}
      env:
        - {name: URL, value: "http://{{ include "rc-sections.fullname" . }}:{{ .Values.service.port }}"}
        {{- include "rc-sections.keys" . | nindent 8 }}
      command:
        - python3
        - -c
        - |
          import os, sys, httpx
          key = os.environ.get("RC_SECTIONS_API_KEYS", "").strip(", \n").split(",")[0].strip()
          section = {
              "shape": {"type": "rectangle", "width_mm": 300, "height_mm": 500},
              "concrete": {"grade": "C30/37", "law": "rectangular_block"},
              "steel": {"grade": "B500B"},
              "reinforcement": [{"type": "layer", "depth_mm": 450, "area_mm2": 1380}],
          }
          answer = httpx.post(
              os.environ["URL"] + "/v1/verification",
              json={"section": section, "loads": [{"my_knm": 200}]},
              headers={"Authorization": "Bearer " + key} if key else {},
              trust_env=False,
          ).raise_for_status().json()
          # 600 kN of steel, on a lever arm of 400 mm.
          m_rd = answer["results"][0]["m_rd_knm"]
          print("M_Rd =", m_rd, "kNm; by hand 240")
          sys.exit(abs(m_rd - 240) > 0.01)
      resources:
        requests: {cpu: 50m, memory: 64Mi}
        limits: {memory: 128Mi}
