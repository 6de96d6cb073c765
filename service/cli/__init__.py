"""The `rc-sections` command."""
