"""The national rules of EN 1992-1-1:2004 that are numbers, each with its clause, recommended value and range."""

from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any, Literal, TypeVar, get_args

from domain.errors import InputError
from domain.guards import Range, require_flag, require_one_of, require_within

Situation = Literal["persistent", "transient", "accidental", "seismic"]

T = TypeVar("T")

COT_THETA: Range = (1, 5)


class Formulas(dict[str, Callable[..., Any]]):
    """An annex's own formulas, by the names of their rules. It is not changed once it is made."""

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))


class _FollowsAlphaCc(float):
    """Marks an α_cc for shear that nobody gave, so that a copy with another `alpha_cc` follows that one."""


def _of(clause: str, recommended: T, allowed: Range) -> T:
    return field(default=recommended, metadata={"clause": clause, "allowed": allowed})


@dataclass(frozen=True, slots=True, kw_only=True)
class Code:
    """Lengths in mm. `None` leaves the value to its formula."""

    gamma_c: float = _of("2.4.2.4(1)", 1.5, (1, 3))
    gamma_s: float = _of("2.4.2.4(1)", 1.15, (1, 3))
    gamma_c_accidental: float = _of("2.4.2.4(1)", 1.2, (1, 3))
    gamma_s_accidental: float = _of("2.4.2.4(1)", 1.0, (1, 3))
    alpha_cc: float = _of("3.1.6(1)", 1.0, (0.5, 1))
    alpha_ct: float = _of("3.1.6(2)", 1.0, (0.5, 1))
    eps_ud_factor: float = _of("3.2.7(2)", 0.9, (0.1, 1))
    theta_0: float = _of("5.2(5)", 1 / 200, (0.001, 0.02))

    alpha_cc_shear: float = _of("3.1.6(1)", _FollowsAlphaCc(1.0), (0.5, 1))
    """Unless it is given, `alpha_cc`."""
    alpha_cw: float = _of("6.2.3(3)", 1.0, (0.1, 1.25))
    c_rd_c: float | None = _of("6.2.2(1)", None, (0.01, 0.3))
    k1_shear: float = _of("6.2.2(1)", 0.15, (0, 0.5))
    v_min_factor: float = _of("6.2.2(1)", 0.035, (0, 0.1))
    nu: float | None = _of("6.2.2(6)", None, (0.1, 1))
    nu_1: float | None = _of("6.2.3(3)", None, (0.1, 1))
    cot_theta_min: float = _of("6.2.3(2)", 1.0, COT_THETA)
    cot_theta_max: float = _of("6.2.3(2)", 2.5, COT_THETA)
    nu_torsion: float | None = _of("6.3.2(4)", None, (0.1, 1))
    rho_w_min_factor: float = _of("9.2.2(5)", 0.08, (0.01, 10))
    link_spacing_factor: float = _of("9.2.2(6)", 0.75, (0.1, 1))
    leg_spacing_factor: float = _of("9.2.2(8)", 0.75, (0.1, 2))
    leg_spacing_max: float = _of("9.2.2(8)", 600.0, (10, 5000))

    k1_stress: float = _of("7.2(2)", 0.6, (0.1, 1))
    k2_stress: float = _of("7.2(3)", 0.45, (0.1, 1))
    k3_stress: float = _of("7.2(5)", 0.8, (0.1, 1))
    k5_stress: float = _of("7.2(5)", 0.75, (0.1, 1))
    k3_crack: float = _of("7.3.4(3)", 3.4, (0, 10))
    k4_crack: float = _of("7.3.4(3)", 0.425, (0.01, 10))

    k1_spacing: float = _of("8.2(2)", 1.0, (0.5, 5))
    k2_spacing: float = _of("8.2(2)", 5.0, (0, 50))
    beam_min_factor: float = _of("9.2.1.1(1)", 0.26, (0, 1))
    beam_min_ratio: float = _of("9.2.1.1(1)", 0.0013, (0.0001, 0.2))
    beam_max_ratio: float = _of("9.2.1.1(3)", 0.04, (0.0001, 0.2))
    slab_spacing_factor: float = _of("9.3.1.1(3)", 2.0, (0.01, 10))
    slab_spacing_max: float = _of("9.3.1.1(3)", 250.0, (10, 5000))
    column_min_factor: float = _of("9.5.2(2)", 0.10, (0, 1))
    column_min_ratio: float = _of("9.5.2(2)", 0.002, (0.0001, 0.2))
    column_max_ratio: float = _of("9.5.2(3)", 0.04, (0.0001, 0.2))
    column_min_diameter: float = _of("9.5.2(1)", 8.0, (3, 50))
    wall_min_ratio: float = _of("9.6.2(1)", 0.002, (0.0001, 0.2))
    wall_max_ratio: float = _of("9.6.2(1)", 0.04, (0.0001, 0.2))

    transverse_redistribution: bool = False
    """The member is a slab that can spread its load sideways, for which an annex may allow a greater v_min."""
    annex: str = "recommended"
    """This and the rest are set by `national_code` and `for_situation`."""
    situation: Situation = field(default="persistent", repr=False, compare=False)
    given: frozenset[str] = field(default=frozenset(), repr=False, compare=False)
    formulas: Formulas = field(default_factory=Formulas, repr=False)

    def __post_init__(self) -> None:
        require_flag(self.transverse_redistribution, "code", "transverse_redistribution")
        require_one_of(self.situation, get_args(Situation), "code", "situation")
        if self.annex != "recommended" and type(self) is Code:
            message = "annex is only a name here, and brings no rules. Build the code with national_code."
            raise InputError("conflicting_fields", message, "code", "annex")
        if isinstance(self.alpha_cc_shear, _FollowsAlphaCc):
            object.__setattr__(self, "alpha_cc_shear", _FollowsAlphaCc(self.alpha_cc))

    def require_in_range(self) -> None:
        for name, allowed in RANGES.items():
            # Read past an annex's own `__getattribute__`, which would mark every number as used.
            require_within(object.__getattribute__(self, name), allowed, "code", name, optional=name in _BY_FORMULA)

    @classmethod
    def for_situation(cls, situation: Situation, **overrides: float) -> "Code":
        """Table 2.1N. A seismic situation takes the persistent factors, as EN 1998-1 5.2.4 recommends."""
        given = given_parameters(overrides)
        return cls(**given, given=frozenset(given)).in_situation(situation, given)

    def in_situation(self, situation: Situation, given: Container[str] = ()) -> "Code":
        """With the partial factors of that situation, but for those whose names are `given`."""
        require_one_of(situation, get_args(Situation), "code", "situation")
        if situation != "accidental":
            return self
        gamma_c = self.gamma_c if "gamma_c" in given else self.gamma_c_accidental
        gamma_s = self.gamma_s if "gamma_s" in given else self.gamma_s_accidental
        code = replace(self, gamma_c=gamma_c, gamma_s=gamma_s, situation=situation)
        return replace(code, gamma_c_accidental=gamma_c, gamma_s_accidental=gamma_s)


CLAUSES = {item.name: item.metadata["clause"] for item in fields(Code) if item.metadata}
"""Of each number."""
RANGES: dict[str, Range] = {item.name: item.metadata["allowed"] for item in fields(Code) if item.metadata}
_BY_FORMULA = {item.name for item in fields(Code) if item.default is None}
_PARAMETERS = (*CLAUSES, "transverse_redistribution")

RECOMMENDED = Code()


def given_parameters(parameters: Mapping[str, Any]) -> dict[str, Any]:
    """Without those that are `None`, which would otherwise set an annex's formula aside."""
    for name in parameters:
        require_one_of(name, _PARAMETERS, "code", "parameter")
    return {name: value for name, value in parameters.items() if value is not None}
