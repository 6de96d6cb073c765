"""POST /v1/batch"""
