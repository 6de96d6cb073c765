"""Whether concrete and steel have the design values that a code gives them."""

import math

from domain.code import materials
from domain.code.parameters import Code
from domain.code.usage import recording
from domain.errors import InputError
from domain.materials.concrete import Concrete
from domain.materials.steel import Steel

_ROUNDING = 1e-9


def disagreement(concrete: Concrete, steel: Steel, code: Code, *, weaker_too: bool) -> InputError | None:
    """The first value that is above the code's, or with `weaker_too` off it either way. It marks no rule as used."""
    with recording():
        if not materials.concrete_admitted(code, concrete.fck):
            message = f"{materials.concrete_admitted.text(code)} Raise the grade."
            return InputError("out_of_range", message, "concrete", "fck")
        if steel.law == "inclined" and not materials.top_branch_may_rise(code):
            return _conflict("steel", "law", "inclined", "horizontal")
        values = (
            ("concrete", "fcd", concrete.fcd, code.alpha_cc * concrete.fck / code.gamma_c),
            ("steel", "fyk", steel.fyk, materials.yield_strength(code, steel.fyk)),
            ("steel", "fyd", steel.fyd, steel.fyk / code.gamma_s),
            ("steel", "eps_ud", steel.eps_ud, _eps_ud(steel, code)),
        )
    for material, name, own, due in values:
        if own > due * (1 + _ROUNDING) or (weaker_too and own < due * (1 - _ROUNDING)):
            return _conflict(material, name, f"{own:.6g}", f"{due:.6g}")
    return None


def _eps_ud(steel: Steel, code: Code) -> float:
    return math.inf if steel.law == "horizontal_unlimited" else materials.eps_ud(code, steel.eps_uk)


def _conflict(material: str, name: str, own: str, due: str) -> InputError:
    message = (
        f"The {material} has {name} = {own}, but the section's code gives {due}. Build it with "
        f"{material.title()}.of(..., code=code), and give the Section that same code."
    )
    return InputError("conflicting_fields", message, material, name)
