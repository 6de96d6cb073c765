"""The compiled hot loops. Arrays in, arrays out; NaN marks what a solver did not find."""
