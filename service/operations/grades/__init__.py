"""GET /v1/grades"""
