"""The national formulas for columns and walls, as recommended. In N, mm and MPa."""

import math

import numpy as np
from numpy.typing import NDArray

from domain.code.parameters import Code
from domain.code.rule import rule

Array = NDArray[np.float64]


@rule("5.8.3.1(1)", stricter=np.minimum)
def lambda_lim(code: Code, phi_ef: Array, omega: float, r_m: Array, n: Array) -> Array:
    """20·A·B·C/√n, (5.13N)"""
    a, b, c = 1 / (1 + 0.2 * phi_ef), math.sqrt(1 + 2 * omega), 1.7 - r_m
    limit: Array = 20 * a * b * c / np.sqrt(n)
    return limit


@rule("5.8.5(1)", stricter=min, is_choice=False)
def curvature_admitted(code: Code, *, braced: bool) -> bool:
    """The nominal curvature serves any isolated member"""
    return True


@rule("9.5.3(3)", stricter=min)
def s_cl_tmax(code: Code, least_bar: float, least_width: float) -> float:
    """The least of 20·Ø, the lesser dimension and 400 mm"""
    return min(20 * least_bar, least_width, 400.0)


@rule("9.6.3(1)", stricter=max)
def wall_as_hmin(code: Code, asv: float, ac: float, fctm: float, fyk: float) -> float:
    """25 % of the vertical steel, and at least 0.001·A_c"""
    return max(0.25 * asv, 0.001 * ac)
