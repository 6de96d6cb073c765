"""A folder for each operation: its `request`, its `answer`, and `run`, which calls the domain."""
