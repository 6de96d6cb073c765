"""Whether concrete and steel have the design values that a code gives them."""

import math
from collections.abc import Sequence

from domain.code import materials, prestress
from domain.code.parameters import RECOMMENDED, Code
from domain.code.usage import recording
from domain.errors import InputError
from domain.materials.concrete import Concrete
from domain.materials.prestressing import PrestressingSteel
from domain.materials.steel import Steel

_ROUNDING = 1e-9

_last_agreed: tuple[Concrete, Steel, Code] | None = None
"""They can't change, and each clause of a check asks again."""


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


def disagreement_of_others(
    own: tuple[Concrete, Steel],
    concretes: Sequence[Concrete],
    steels: Sequence[Steel | None],
    tendons: PrestressingSteel | None,
    code: Code,
    *,
    weaker_too: bool,
) -> InputError | None:
    """The same of the parts' concretes, the items' steels and the tendons. `own` is known to agree."""
    pairs = [((concrete, own[1]), ("parts", i)) for i, concrete in enumerate(concretes)]
    pairs += [((own[0], steel), ("reinforcement", i)) for i, steel in enumerate(steels) if steel]
    for (concrete, steel), path in dict(reversed(pairs)).items():
        if weaker_too:
            concrete.require_in_range()
            steel.require_in_range()
        if error := disagreement(concrete, steel, code, weaker_too=weaker_too):
            return error.within(*path)
    if tendons:
        with recording():
            due = tendons.fp01k / prestress.gamma_s_of_tendons(code)
        if tendons.fpd > due * (1 + _ROUNDING) or (weaker_too and tendons.fpd < due * (1 - _ROUNDING)):
            return _conflict("prestressing_steel", "fpd", f"{tendons.fpd:.6g}", f"{due:.6g}")
    return None


def require_agreement(concrete: Concrete, steel: Steel, code: Code) -> None:
    """In range, and neither stronger nor weaker than the code gives."""
    global _last_agreed
    if (last := _last_agreed) and last[0] is concrete and last[1] is steel and last[2] is code:
        return
    if code is not RECOMMENDED:
        code.require_in_range()
    concrete.require_in_range()
    steel.require_in_range()
    if error := disagreement(concrete, steel, code, weaker_too=True):
        raise error
    _last_agreed = concrete, steel, code


def _eps_ud(steel: Steel, code: Code) -> float:
    return math.inf if steel.law == "horizontal_unlimited" else materials.eps_ud(code, steel.eps_uk)


def _conflict(material: str, name: str, own: str, due: str) -> InputError:
    message = (
        f"The {material} has {name} = {own}, but the section's code gives {due}. Build it with "
        f"{material.title().replace('_', '')}.of(..., code=code), and give the Section that same code."
    )
    return InputError("conflicting_fields", message, material, name)
