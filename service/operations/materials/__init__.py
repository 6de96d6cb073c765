"""POST /v1/materials"""
