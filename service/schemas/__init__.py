"""The v1 requests and responses. Units are converted here and nowhere else."""
