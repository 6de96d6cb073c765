"""POST /v1/section-properties"""
