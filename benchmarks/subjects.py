"""The sections and loads that are timed. `against` builds them in older checkouts, so they use only names of 1.0.0."""

import math

import numpy as np
from numpy.typing import NDArray

from domain import (
    Bar,
    Circle,
    Concrete,
    Perimeter,
    Polygon,
    Rectangle,
    Ring,
    Row,
    Section,
    Steel,
    Tee,
)

N = -1000e3
COLUMN = "column"


def sections() -> dict[str, Section]:
    concrete, steel, bars = Concrete.of("C30/37"), Steel.of("B500B"), [Perimeter(4, 4, 25)]
    tee = Tee(height=800, web_width=350, flange_width=1200, flange_thickness=160)
    oval = Polygon([(250 * math.sin(math.tau * i / 40), 350 * math.cos(math.tau * i / 40)) for i in range(40)])
    round_oval = [Bar(195 * math.sin(math.tau * i / 12), 295 * math.cos(math.tau * i / 12), 25) for i in range(12)]
    return {
        COLUMN: Section(Rectangle(400, 600), concrete, steel, bars, cover=37.5),
        "T": Section(tee, concrete, steel, [Row("bottom", 25, 4), Row("top", 25, 8)], cover=37.5),
        "circle": Section(Circle(600), concrete, steel, [Ring(12, 25)], cover=37.5),
        "40-gon": Section(oval, concrete, steel, round_oval),
        "C70/85": Section(Rectangle(400, 600), Concrete.of("C70/85"), steel, bars, cover=37.5),
    }


def loads(count: int, share: float = 1.0) -> NDArray[np.float64]:
    """Biaxial, from tension to heavy compression; on the column about a fifth of them fail."""
    table: NDArray[np.float64] = share * np.random.default_rng(1).uniform(
        (-4500e3, -500e6, -300e6), (500e3, 500e6, 300e6), (count, 3)
    )
    return table
