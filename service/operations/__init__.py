"""One function for each operation: request in, answer out. HTTP, batches and the command line all call these."""
