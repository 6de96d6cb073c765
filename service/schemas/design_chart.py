"""POST /v1/design-chart."""

from typing import Annotated, ClassVar

from pydantic import Field

from domain.kernel.model import Array
from domain.ultimate import chart
from domain.ultimate.state import field_of
from service.schemas.answer import Answer, Described, permille
from service.schemas.base import WHOLE, Json, Size
from service.schemas.design import MaxXi
from service.schemas.material_values import MaterialsRequest


class DesignChartRequest(MaterialsRequest):
    """Dimensionless aids for rectangles, in any materials."""

    cover_ratio: Annotated[float, Field(ge=0.01, le=0.4)] = 0.1
    """d_1/h: from each face to its steel, over the height."""
    omegas: Annotated[list[Annotated[float, Field(ge=0, le=5)]], Field(min_length=1, max_length=50)] = [
        i / 10 for i in range(11)
    ]
    """ω = A_s,total·f_yd/(b·h·f_cd) of each curve, with half the steel at each face."""
    points: Annotated[int, Field(ge=12, le=100_000), WHOLE] = 50
    """About how many on each curve."""
    mus: Annotated[list[Annotated[float, Field(ge=0.001, le=1)]], Field(min_length=1, max_length=1000)] = [
        i / 100 for i in range(1, 51)
    ]
    """μ = M/(b·d²·f_cd) of each row of the table."""
    max_xi: MaxXi | None = None
    """The x/d at which the table adds compression steel. By default ξ_lim."""

    example: ClassVar[Json] = MaterialsRequest.example | {
        "omegas": [0, 0.5, 1],
        "points": 20,
        "mus": [0.1, 0.2, 0.3, 0.4],
    }

    def size(self) -> Size:
        return Size(work=len(self.omegas) * (500 + 10 * self.points) + 100 * len(self.mus), points=self.points)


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
