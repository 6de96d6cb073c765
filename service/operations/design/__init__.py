"""POST /v1/design"""
