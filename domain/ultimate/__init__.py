"""The ultimate limit state."""
