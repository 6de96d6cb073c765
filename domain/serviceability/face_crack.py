"""The crack at one face under each load, 7.3.4."""

from typing import Literal, NamedTuple

import numpy as np

from domain.code.cracks import hc_eff, sr_max_close
from domain.code.parameters import RECOMMENDED, Code
from domain.kernel.crack_ties import FaceTie
from domain.kernel.records import Array, RecordArray, as_records, as_rows, dtype_of, width_of
from domain.serviceability import crack_clauses as clauses
from domain.serviceability.bar_layout import BarLayout
from domain.serviceability.over_loads import Mask, chosen
from domain.serviceability.stretched_face import StretchedFaces

WideSpacing = Literal["clause", "greater"]


class Cracking(NamedTuple):
    """What the cracks of all loads share."""

    layout: BarLayout
    ec: float
    """The modulus that the planes were solved with."""
    fct_eff: float

    @property
    def alpha_e(self) -> float:
        section = self.layout.section
        return section.steel.es / section.strongest_concrete.ecm


class Width:
    """A load's crack at the face that gives most of its width. A width is NaN where a layer lacks its diameter."""

    tie: FaceTie
    h: float
    sigma_s: float
    """Of a tendon, Δσ_p: what it gains once the concrete beside it is unstrained."""
    strain: float
    """ε_sm − ε_cm"""
    sr_max: float
    by_clause: float
    by_greater: float
    """w_k, if widely spaced bars take the greater of (7.14) and of (7.11) on the concrete near them."""
    reason: int
    """Why it may differ from the plain clause's."""


WIDTH = dtype_of(Width)


def _tied(cracking: Cracking, seen: StretchedFaces, code: Code, plain: bool) -> RecordArray:
    """(7.9), with (7.11) or (7.14). The width is 0 where no bar is stretched."""
    ties = seen.ties(code, plain=plain)
    rows = np.zeros((len(ties), width_of(WIDTH)))
    rows[:, : width_of(ties.dtype)] = as_rows(ties)
    widths, found = as_records(rows, WIDTH), np.flatnonzero(ties["found"])
    widths["h"] = seen.faces["h"]
    if not len(found):
        return widths
    tie, load, fct_eff = ties.take(found), seen.loads.take(found), cracking.fct_eff
    rho, sigma_s, spacing = tie["area"] / tie["ac_eff"], tie["es"] / cracking.ec * tie["at_bar"], tie["spacing"]
    strain = clauses.strain_difference(sigma_s, rho, cracking.alpha_e, load["kt"], fct_eff, tie["es"])

    def close_at(rho: Array) -> Array:
        factors = clauses.k_2(load["r"]), sigma_s, fct_eff
        return np.asarray(sr_max_close(cracking.layout.section.code, tie["cover"], tie["diameter"], rho, *factors))

    sr_max = greater = close = close_at(rho)
    if spacing["wide_share"].any():
        wide = clauses.sr_max_wide(widths["h"][found], load["x"])
        beside = close_at(rho / np.maximum(spacing["served"], 1e-9))
        sr_max = clauses.between(close, wide, spacing["wide_share"])
        greater = clauses.between(close, np.maximum(wide, beside), spacing["wide_share"])
    widths["sigma_s"][found], widths["strain"][found], widths["sr_max"][found] = sigma_s, strain, sr_max
    widths["by_clause"][found], widths["by_greater"][found] = sr_max * strain, greater * strain
    return widths


def tied_cracks(cracking: Cracking, seen: StretchedFaces, *, plain: bool = False) -> RecordArray:
    """An annex's deeper h_c,ef also adds tension stiffening, so it counts only where it widens the crack."""
    code = cracking.layout.section.code
    widths = _tied(cracking, seen, code, plain)
    return wider(widths, _tied(cracking, seen, RECOMMENDED, plain)) if hc_eff.is_replaced(code) else widths


def wider(first: RecordArray, second: RecordArray) -> RecordArray:
    """For each load, the one with the greater width by the clause, or with none."""
    return chosen((second["by_clause"] > first["by_clause"]) | np.isnan(second["by_clause"]), first, second)


def bare_width(depth: Array, strain: Array) -> Array:
    """(7.14) for a crack of that depth which no bar crosses, with the strain by which it opens."""
    return clauses.sr_max_wide(depth, 0.0) * strain


def make_bare(widths: RecordArray, where: Mask, depth: Array, strain: Array) -> None:
    """Puts such a crack in the place of that at the bars."""
    width = bare_width(depth, strain)
    widths["tie"]["found"][where] = False
    for name, value in (
        ("sigma_s", 0.0),
        ("strain", strain),
        ("sr_max", clauses.sr_max_wide(depth, 0.0)),
        ("by_clause", width),
        ("by_greater", width),
    ):
        np.copyto(widths[name], value, where=where)
