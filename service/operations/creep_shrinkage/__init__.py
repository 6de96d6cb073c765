"""POST /v1/creep-shrinkage."""
