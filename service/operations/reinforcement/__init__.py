"""POST /v1/reinforcement."""
