"""What follows from concrete and steel together: the ends of the strain fields, and the balanced section."""

from domain.materials.concrete import Concrete
from domain.materials.steel import Steel


def xi_lim(concrete: Concrete, steel: Steel) -> float:
    """x/d at which the steel yields as the concrete crushes: the end of field 3."""
    return concrete.eps_cu / (concrete.eps_cu + steel.eps_yd)


def xi_rupture(concrete: Concrete, steel: Steel) -> float:
    """x/d at which both materials are at their strain limits: the end of field 2."""
    return concrete.eps_cu / (concrete.eps_cu + steel.eps_ud)


def rho_bal(concrete: Concrete, steel: Steel) -> float:
    """A_s/(b·d) of a singly reinforced rectangle that fails at ξ_lim in pure bending."""
    if concrete.law == "rectangular_block":
        fullness = concrete.block_lambda * concrete.block_eta
    else:
        n = concrete.n if concrete.law == "parabola_rectangle" else 1.0
        fullness = 1 - concrete.eps_c / concrete.eps_cu / (n + 1)
    return fullness * xi_lim(concrete, steel) * concrete.fcd / steel.fyd
