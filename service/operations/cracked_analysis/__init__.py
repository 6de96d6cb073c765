"""POST /v1/cracked-analysis"""
