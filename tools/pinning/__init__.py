"""Records what a release offers, and holds later code against the record. tests/releases/README.md has the rules."""
