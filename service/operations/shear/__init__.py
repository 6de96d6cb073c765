"""POST /v1/shear"""
