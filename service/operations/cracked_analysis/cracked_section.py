"""The cracked section in pure bending, in an answer."""

from typing import Literal

from domain.serviceability import elastic
from service.wire.base import KNM, PER_M
from service.wire.basis import permille
from service.wire.remarks import Described


class RowStress(Described):
    """One level of steel."""

    depth_mm: float
    """Below the top."""
    area_mm2: float
    """Of its bars."""
    sigma_mpa: float
    """Their stress."""


class ElasticLimit(Described):
    """The first of f_yd in the most stressed bar and f_cd in the concrete."""

    m_knm: float
    """Its size."""
    governed_by: Literal["steel", "concrete"]
    """The material that gets there first. With several rows, the outermost decides."""
    curvature_per_m: float
    """Its size."""
    sigma_c_mpa: float
    """At the most compressed fibre."""
    eps_c_permille: float
    """At the most compressed fibre."""
    rows: list[RowStress]
    """From the top down."""


class CrackedSection(Described):
    """State II under My alone, with a horizontal neutral axis."""

    x_mm: float
    """From the compressed face."""
    inertia_mm4: float
    """I_II, in concrete units."""
    w_concrete_mm3: float
    """I/x."""
    w_steel_mm3: float
    """I/(d − x), to the outermost bar."""
    elastic_limit: ElasticLimit
    """The end of state II."""


def cracked_section_json(values: elastic.CrackedSection) -> CrackedSection:
    return {
        "x_mm": values.x,
        "inertia_mm4": values.inertia,
        "w_concrete_mm3": values.concrete_modulus,
        "w_steel_mm3": values.steel_modulus,
        "elastic_limit": {
            "m_knm": values.limit_moment / KNM,
            "governed_by": values.governed_by,
            "curvature_per_m": values.limit_curvature / PER_M,
            "sigma_c_mpa": values.limit_sigma_c,
            "eps_c_permille": permille(-values.limit_curvature * values.x),
            "rows": [
                {"depth_mm": depth, "area_mm2": area, "sigma_mpa": sigma} for depth, area, sigma in values.limit_rows
            ],
        },
    }
