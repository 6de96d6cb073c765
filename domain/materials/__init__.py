"""Grades, design values and code parameters."""
