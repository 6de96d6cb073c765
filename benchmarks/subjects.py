"""The sections and loads that are timed."""

import math

import numpy as np

from domain import (
    Bar,
    Circle,
    Concrete,
    Perimeter,
    Polygon,
    PrestressingSteel,
    Rectangle,
    Ring,
    Row,
    Section,
    Steel,
    Tee,
    Tendon,
)
from domain.kernel.records import Array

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


def prestressed() -> Section:
    """400 × 750, with eight strands and four bars."""
    bars = [Bar(y, z, 16) for y in (-150, 150) for z in (-325, 325)]
    strands = [Tendon(y, z, 150, 1100) for y in (-90, -30, 30, 90) for z in (-315, -255)]
    materials = Concrete.of("C50/60"), Steel.of("B500B", "horizontal_unlimited")
    return Section(
        Rectangle(400, 750), *materials, [*bars, *strands], prestressing_steel=PrestressingSteel.of("Y1860S7")
    )


def loads(count: int, share: float = 1.0) -> Array:
    """Biaxial, from tension to heavy compression; on the column about a fifth of them fail."""
    table: Array = share * np.random.default_rng(1).uniform(
        (-4500e3, -500e6, -300e6), (500e3, 500e6, 300e6), (count, 3)
    )
    return table
