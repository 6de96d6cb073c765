"""The materials and the ranges of a chart."""

from typing import Annotated, ClassVar

from pydantic import Field

from service.wire.base import WHOLE, Json, MaxXi, Size
from service.wire.material_pair import MaterialsRequest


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
