"""POST /v1/cover."""
