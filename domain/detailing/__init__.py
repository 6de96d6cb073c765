"""Limits on steel, and the choice of bars."""
