"""The nationally determined parameters of EN 1992-1-1:2004, at their recommended values."""

from dataclasses import dataclass
from typing import Literal

Situation = Literal["persistent", "transient", "accidental", "seismic"]


class _FollowsAlphaCc(float):
    """Marks an α_cc for shear that nobody gave, so that a copy with another `alpha_cc` follows that one."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Code:
    """Lengths in mm. `None` stands for the recommended formula."""

    gamma_c: float = 1.5
    gamma_s: float = 1.15
    alpha_cc: float = 1.0
    eps_ud_factor: float = 0.9
    # 6.2 and 9.2.2
    alpha_cc_shear: float = _FollowsAlphaCc(1.0)
    """Unless it is given, `alpha_cc`."""
    alpha_cw: float = 1.0
    c_rd_c: float | None = None
    k1_shear: float = 0.15
    v_min_factor: float = 0.035
    nu: float | None = None
    nu_1: float | None = None
    cot_theta_min: float = 1.0
    cot_theta_max: float = 2.5
    rho_w_min_factor: float = 0.08
    link_spacing_factor: float = 0.75
    leg_spacing_factor: float = 0.75
    leg_spacing_max: float = 600.0
    # 7.2 and 7.3.4
    k1_stress: float = 0.6
    k2_stress: float = 0.45
    k3_stress: float = 0.8
    k3_crack: float = 3.4
    k4_crack: float = 0.425
    # 8.2, 9.2.1.1, 9.3.1.1 and 9.5.2
    k1_spacing: float = 1.0
    k2_spacing: float = 5.0
    beam_min_factor: float = 0.26
    beam_min_ratio: float = 0.0013
    beam_max_ratio: float = 0.04
    slab_spacing_factor: float = 2.0
    slab_spacing_max: float = 250.0
    column_min_factor: float = 0.10
    column_min_ratio: float = 0.002
    column_max_ratio: float = 0.04
    column_min_diameter: float = 8.0
    # 9.6.2
    wall_min_ratio: float = 0.002
    wall_max_ratio: float = 0.04

    def __post_init__(self) -> None:
        if isinstance(self.alpha_cc_shear, _FollowsAlphaCc):
            object.__setattr__(self, "alpha_cc_shear", _FollowsAlphaCc(self.alpha_cc))

    @classmethod
    def for_situation(cls, situation: Situation, **overrides: float) -> "Code":
        """Table 2.1N. A seismic situation takes the persistent factors, as EN 1998-1 5.2.4 recommends."""
        factors = {"gamma_c": 1.2, "gamma_s": 1.0} if situation == "accidental" else {}
        return cls(**(factors | overrides))


RECOMMENDED = Code()
