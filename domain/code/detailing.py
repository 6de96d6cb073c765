"""The national formulas for longitudinal bars, as recommended. In N, mm and MPa."""

from domain.code.parameters import Code
from domain.code.rule import rule


@rule("9.2.1.1(1)", "beam_min_factor", "beam_min_ratio")
def beam_as_min(code: Code, fctm: float, fyk: float, bt: float, d: float) -> float:
    """0.26·f_ctm/f_yk·b_t·d, and at least 0.0013·b_t·d, (9.1N)"""
    return max(code.beam_min_factor * fctm / fyk, code.beam_min_ratio) * bt * d


@rule("9.3.1.1(3)", "slab_spacing_factor", "slab_spacing_max")
def slab_s_max(code: Code, h: float) -> float:
    """2·h ≤ 250 mm, as in areas of greatest moment"""
    return min(code.slab_spacing_factor * h, code.slab_spacing_max)


@rule("9.5.2(2)", "column_min_factor", "column_min_ratio")
def column_as_min(code: Code, n_ed: float, fyd: float, ac: float) -> float:
    """0.10·N_Ed/f_yd, and at least 0.002·A_c, (9.12N)"""
    return max(code.column_min_factor * n_ed / fyd, code.column_min_ratio * ac)
