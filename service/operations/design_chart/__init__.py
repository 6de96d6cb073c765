"""POST /v1/design-chart"""
