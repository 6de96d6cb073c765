"""The national formulas for longitudinal bars, as recommended. In N, mm and MPa."""

from typing import Literal, NamedTuple

from domain.code.parameters import Code
from domain.code.rule import rule


class StretchedSide(NamedTuple):
    """What the least steel of a beam or slab may depend on."""

    fctm: float
    fyk: float
    bt: float
    d: float
    h: float
    w: float
    """The section modulus of the gross concrete at that face."""


@rule("9.2.1.1(1)", "beam_min_factor", "beam_min_ratio", stricter=max)
def beam_as_min(code: Code, side: StretchedSide) -> float:
    """0.26·f_ctm/f_yk·b_t·d, and at least 0.0013·b_t·d, (9.1N)"""
    return max(code.beam_min_factor * side.fctm / side.fyk, code.beam_min_ratio) * side.bt * side.d


@rule("9.2.1.1(1)", stricter=max, is_choice=False)
def least_beam_size(code: Code, part: Literal["bar", "link", "width"]) -> float:
    """A beam has no least sizes"""
    return 0.0


@rule("9.3.1.1(3)", "slab_spacing_factor", "slab_spacing_max", stricter=min)
def slab_s_max(code: Code, h: float) -> float:
    """2·h ≤ 250 mm, as in areas of greatest moment"""
    return min(code.slab_spacing_factor * h, code.slab_spacing_max)


@rule("9.5.2(2)", "column_min_factor", "column_min_ratio", stricter=max)
def column_as_min(code: Code, n_ed: float, fyd: float, ac: float) -> float:
    """0.10·N_Ed/f_yd, and at least 0.002·A_c, (9.12N)"""
    return max(code.column_min_factor * n_ed / fyd, code.column_min_ratio * ac)


@rule("9.5.2(2)", stricter=max, is_choice=False)
def column_face_as_min(code: Code, n_ed: float, fyd: float) -> float:
    """No face has a least steel of its own"""
    return 0.0
