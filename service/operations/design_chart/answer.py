"""The ν–μ chart and the table for bending."""

from domain.kernel.records import Array
from domain.ultimate import chart
from domain.ultimate.state import field_of
from service.wire.answer import Answer
from service.wire.basis import permille
from service.wire.remarks import Described


class ChartPoint(Described):
    """Forces that are just resisted."""

    nu: float
    """N/(b·h·f_cd). Tension is positive."""
    mu: float
    """M/(b·h²·f_cd)."""
    field: int
    """The strain field, 1 to 5."""


class ChartCurve(Described):
    """For one amount of steel."""

    omega: float
    """Of both faces together."""
    omega_per_face: float
    """Half of that, as some printed charts count it."""
    points: list[ChartPoint]
    """From pure tension to pure compression."""


class BendingRow(Described):
    """Pure bending, on the effective depth."""

    mu: float
    """M/(b·d²·f_cd)."""
    omega: float
    """A_s1·f_yd/(b·d·f_cd), in tension."""
    omega_compression: float
    """A_s2·f_yd/(b·d·f_cd)."""
    xi: float
    """x/d."""
    zeta: float
    """z/d, with z from the concrete's force to the tension steel."""
    eps_c_permille: float
    """At the top."""
    eps_s_permille: float
    """At the tension steel."""


class DesignChartResponse(Answer):
    """The ν–μ chart and the table for bending."""

    curves: list[ChartCurve]
    """In the order of `omegas`."""
    table: list[BendingRow]
    """For each μ that has a solution."""


def curve_json(omega: float, rows: Array) -> ChartCurve:
    points: list[ChartPoint] = [
        {"nu": nu, "mu": mu, "field": field_of(stage)} for nu, mu, stage in (rows.round(10) + 0.0).tolist()
    ]
    return {"omega": omega, "omega_per_face": omega / 2, "points": points}


def row_json(row: chart.TableRow) -> BendingRow:
    return {
        "mu": row.mu,
        "omega": row.omega,
        "omega_compression": row.omega_compression,
        "xi": row.xi,
        "zeta": row.zeta,
        "eps_c_permille": permille(row.eps_c),
        "eps_s_permille": permille(row.eps_s),
    }
