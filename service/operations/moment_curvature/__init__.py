"""POST /v1/moment-curvature"""
