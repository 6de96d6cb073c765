"""`rc-sections run schedule`: a whole building in one command."""
