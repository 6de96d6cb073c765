"""GET /v1/annexes"""
