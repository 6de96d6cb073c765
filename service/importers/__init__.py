"""Readers of other programs' files. They take bytes, print nothing, and say how they read them."""
