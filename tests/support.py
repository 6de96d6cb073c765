"""Sections and requests that many tests start from."""

import copy
import json
from pathlib import Path

from domain import Bar, Concrete, Rectangle, Section, Steel

ROOT = Path(__file__).parent.parent
FCD, FYD = 20.0, 500 / 1.15
"""Of C30/37 and B500."""


def section(shape=None, bars=(), concrete="C30/37", law="parabola_rectangle", steel_law="horizontal", **options):
    return Section(
        shape or Rectangle(300, 500), Concrete.of(concrete, law), Steel.of("B500B", steel_law), bars, **options
    )


def corner_bars(diameter=20):
    return [Bar(y, z, diameter) for y in (-100, 100) for z in (-200, 200)]


def example(name):
    return json.loads(next((ROOT / "examples").glob(f"*/{name}.json")).read_text(encoding="utf-8"))


def row(face, count, diameter, **more):
    return {"type": "row", "face": face, "count": count, "diameter_mm": diameter, **more}


def bar(y, z, diameter=20):
    return {"type": "bar", "y_mm": y, "z_mm": z, "diameter_mm": diameter}


def rectangle(width, height):
    return {"type": "rectangle", "width_mm": width, "height_mm": height}


def beam(section=None, **fields):
    """300 × 500 in C30/37 with 4 Ø20 at d = 452 and 2 Ø12 on top, under 183 kNm. `None` removes a field."""
    request = example("beam") | {"title": None} | copy.deepcopy(fields)
    request["section"] = {
        name: value for name, value in (request["section"] | (section or {})).items() if value is not None
    }
    return {name: value for name, value in request.items() if value is not None}


def codes(answer):
    return {warning["code"] for warning in answer["warnings"]}


def heavy(count=20_000):
    """A design that takes some seconds: a tube of 256 vertices under biaxial loads."""
    section = {
        "shape": {"type": "circle", "diameter_mm": 900, "inner_diameter_mm": 500},
        "reinforcement": [{"type": "ring", "count": 24, "diameter_mm": 20}],
    }
    loads = [{"n_kn": -3000, "my_knm": 1500 + i / count, "mz_knm": 400} for i in range(count)]
    return beam(section, layout={"type": "scaled"}, loads=loads, options={"detail": "summary"}, proposals={"count": 0})
