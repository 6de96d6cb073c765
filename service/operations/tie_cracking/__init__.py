"""POST /v1/tie-cracking"""
