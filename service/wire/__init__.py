"""The parts that requests and answers share. Units are converted here and in the operations, and nowhere else."""
