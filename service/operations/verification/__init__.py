"""POST /v1/verification"""
