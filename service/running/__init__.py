"""A request's way through any entry point: the catalogue, the limits and batches."""
