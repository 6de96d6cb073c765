"""The national rules: numbers and formulas as the standard recommends them, and annexes that replace some."""
