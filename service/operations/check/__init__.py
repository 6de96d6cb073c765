"""POST /v1/check."""
