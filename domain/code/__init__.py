"""The national rules: numbers and formulas as the standard recommends them, and annexes that replace some."""

# A rule is listed in `RULES` as its module is imported. The evidence of an annex must know all of them.
from domain.code import columns, cracks, deflection, detailing, durability, materials, prestress, shear  # noqa: F401
