"""The national rules of EN 1992-1-1:2004 that are numbers, each with its clause and its recommended value."""

from collections.abc import Callable, Container
from dataclasses import dataclass, field, fields, replace
from typing import Any, Literal, TypeVar

Situation = Literal["persistent", "transient", "accidental", "seismic"]

T = TypeVar("T")


class Formulas(dict[str, Callable[..., Any]]):
    """An annex's own formulas, by the names of their rules. It is not changed once it is made."""

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))


class _FollowsAlphaCc(float):
    """Marks an α_cc for shear that nobody gave, so that a copy with another `alpha_cc` follows that one."""


def _of(clause: str, recommended: T) -> T:
    return field(default=recommended, metadata={"clause": clause})


@dataclass(frozen=True, slots=True, kw_only=True)
class Code:
    """Lengths in mm. `None` leaves the value to its formula."""

    gamma_c: float = _of("2.4.2.4(1)", 1.5)
    gamma_s: float = _of("2.4.2.4(1)", 1.15)
    gamma_c_accidental: float = _of("2.4.2.4(1)", 1.2)
    gamma_s_accidental: float = _of("2.4.2.4(1)", 1.0)
    alpha_cc: float = _of("3.1.6(1)", 1.0)
    alpha_ct: float = _of("3.1.6(2)", 1.0)
    eps_ud_factor: float = _of("3.2.7(2)", 0.9)
    theta_0: float = _of("5.2(5)", 1 / 200)

    alpha_cc_shear: float = _of("3.1.6(1)", _FollowsAlphaCc(1.0))
    """Unless it is given, `alpha_cc`."""
    alpha_cw: float = _of("6.2.3(3)", 1.0)
    c_rd_c: float | None = _of("6.2.2(1)", None)
    k1_shear: float = _of("6.2.2(1)", 0.15)
    v_min_factor: float = _of("6.2.2(1)", 0.035)
    nu: float | None = _of("6.2.2(6)", None)
    nu_1: float | None = _of("6.2.3(3)", None)
    cot_theta_min: float = _of("6.2.3(2)", 1.0)
    cot_theta_max: float = _of("6.2.3(2)", 2.5)
    nu_torsion: float | None = _of("6.3.2(4)", None)
    rho_w_min_factor: float = _of("9.2.2(5)", 0.08)
    link_spacing_factor: float = _of("9.2.2(6)", 0.75)
    leg_spacing_factor: float = _of("9.2.2(8)", 0.75)
    leg_spacing_max: float = _of("9.2.2(8)", 600.0)

    k1_stress: float = _of("7.2(2)", 0.6)
    k2_stress: float = _of("7.2(3)", 0.45)
    k3_stress: float = _of("7.2(5)", 0.8)
    k3_crack: float = _of("7.3.4(3)", 3.4)
    k4_crack: float = _of("7.3.4(3)", 0.425)

    k1_spacing: float = _of("8.2(2)", 1.0)
    k2_spacing: float = _of("8.2(2)", 5.0)
    beam_min_factor: float = _of("9.2.1.1(1)", 0.26)
    beam_min_ratio: float = _of("9.2.1.1(1)", 0.0013)
    beam_max_ratio: float = _of("9.2.1.1(3)", 0.04)
    slab_spacing_factor: float = _of("9.3.1.1(3)", 2.0)
    slab_spacing_max: float = _of("9.3.1.1(3)", 250.0)
    column_min_factor: float = _of("9.5.2(2)", 0.10)
    column_min_ratio: float = _of("9.5.2(2)", 0.002)
    column_max_ratio: float = _of("9.5.2(3)", 0.04)
    column_min_diameter: float = _of("9.5.2(1)", 8.0)
    wall_min_ratio: float = _of("9.6.2(1)", 0.002)
    wall_max_ratio: float = _of("9.6.2(1)", 0.04)

    transverse_redistribution: bool = False
    """The member is a slab that can spread its load sideways, for which an annex may allow a greater v_min."""
    annex: str = "recommended"
    """This and the rest are set by `national_code` and `for_situation`."""
    situation: Situation = field(default="persistent", repr=False, compare=False)
    given: frozenset[str] = field(default=frozenset(), repr=False, compare=False)
    formulas: Formulas = field(default_factory=Formulas, repr=False)

    def __post_init__(self) -> None:
        if isinstance(self.alpha_cc_shear, _FollowsAlphaCc):
            object.__setattr__(self, "alpha_cc_shear", _FollowsAlphaCc(self.alpha_cc))

    @classmethod
    def for_situation(cls, situation: Situation, **overrides: float) -> "Code":
        """Table 2.1N. A seismic situation takes the persistent factors, as EN 1998-1 5.2.4 recommends."""
        given: dict[str, Any] = overrides
        return cls(**given).in_situation(situation, given)

    def in_situation(self, situation: Situation, given: Container[str] = ()) -> "Code":
        """With the partial factors of that situation, but for those whose names are `given`."""
        if situation != "accidental":
            return self
        gamma_c = self.gamma_c if "gamma_c" in given else self.gamma_c_accidental
        gamma_s = self.gamma_s if "gamma_s" in given else self.gamma_s_accidental
        code = replace(self, gamma_c=gamma_c, gamma_s=gamma_s, situation=situation)
        return replace(code, gamma_c_accidental=gamma_c, gamma_s_accidental=gamma_s)


RECOMMENDED = Code()

CLAUSES = {item.name: item.metadata["clause"] for item in fields(Code) if item.metadata}
"""Of each number."""
