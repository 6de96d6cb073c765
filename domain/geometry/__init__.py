"""Shapes, the placing of bars, and section properties."""
