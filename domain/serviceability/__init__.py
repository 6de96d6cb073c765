"""The serviceability limit state."""
