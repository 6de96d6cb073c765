"""Answers as CSV, SVG and HTML. Each view takes a request and its answer."""
