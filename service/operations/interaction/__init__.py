"""POST /v1/interaction-curve, /v1/interaction-contour and /v1/interaction-surface"""
