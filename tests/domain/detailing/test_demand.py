import numpy as np
import pytest

from domain import Concrete, Rectangle, Section, Steel
from domain.detailing.members import Demand

SECTION = Section(Rectangle(300, 600), Concrete.of("C30/37"), Steel.of("B500B"))
BOTH = ("bottom", "top")
ALL_ROUND = [(0, 1e6, 0), (0, -1e6, 0), (0, 0, 1e6), (0, 0, -1e6)]


@pytest.mark.parametrize(
    ("loads", "expected"),
    [
        ([(0, 0, 0)], Demand(0, ())),
        ([(1e3, 0, 0)], Demand(0, BOTH)),
        # The kern ends at h/6 = 100 mm.
        ([(-1e6, 99e6, 0)], Demand(1e6, ())),
        ([(-1e6, 101e6, 0)], Demand(1e6, ("bottom",))),
        ([(-1e6, -101e6, 0), (-2e6, 0, 0)], Demand(2e6, ("top",))),
        ([(0, 0, 1e6)], Demand(0, BOTH, ("bottom",))),
        ([(0, 0, -1e6), (0, 3e6, 1e6)], Demand(0, BOTH, ("top",))),
        ([*ALL_ROUND, (-3e6, 0, 0)], Demand(3e6, BOTH, BOTH)),
    ],
)
def test_what_the_loads_stretch(loads, expected):
    assert Demand.of(SECTION, np.array(loads, float)) == expected
