"""Grades, design values and laws."""
