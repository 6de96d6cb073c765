"""POST /v1/schedule."""
