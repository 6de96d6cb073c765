"""Seeded members of every kind, with no bars, under loads that a cage can usually carry."""

import math
import random
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from domain import (
    Circle,
    Climate,
    Code,
    Concrete,
    Durability,
    IShape,
    MemberData,
    MemberLoad,
    Polygon,
    Rectangle,
    Section,
    Slenderness,
    Span,
    Steel,
    Tee,
)
from domain.code.parameters import RECOMMENDED
from domain.detailing.cover import why_no_cover
from domain.detailing.members import Member
from domain.geometry.shapes import Shape


class RandomMember(NamedTuple):
    name: str
    section: Section
    data: MemberData
    loads: list[MemberLoad]


def _size(draw: random.Random, least: int, most: int, step: int = 50) -> float:
    return float(draw.randrange(least, most + 1, step))


def _box(draw: random.Random) -> Shape:
    y, z, wall = _size(draw, 350, 550), _size(draw, 350, 550), _size(draw, 175, 225, 25)
    corners = (-1, -1), (1, -1), (1, 1), (-1, 1)
    return Polygon([(a * y, b * z) for a, b in corners], [[(a * (y - wall), b * (z - wall)) for a, b in corners]])


def _i_shape(draw: random.Random) -> Shape:
    return IShape(
        height=_size(draw, 700, 1200),
        web_width=_size(draw, 200, 300),
        top_flange_width=_size(draw, 500, 800),
        top_flange_thickness=175,
        bottom_flange_width=_size(draw, 450, 600),
        bottom_flange_thickness=200,
    )


def _tee(draw: random.Random) -> Shape:
    height, web, flange = _size(draw, 450, 900), _size(draw, 250, 400), _size(draw, 800, 1600, 200)
    return Tee(height=height, web_width=web, flange_width=flange, flange_thickness=_size(draw, 150, 200))


def _corner(draw: random.Random) -> Shape:
    long, limb = _size(draw, 500, 700), _size(draw, 250, 300)
    return Polygon([(0, 0), (long, 0), (long, limb), (limb, limb), (limb, long), (0, long)])


KINDS: dict[str, tuple[Member, Callable[[random.Random], Shape]]] = {
    "beam": ("beam", lambda draw: Rectangle(_size(draw, 250, 400), _size(draw, 400, 800))),
    "column": ("column", lambda draw: Rectangle(_size(draw, 250, 500), _size(draw, 300, 700))),
    "slab": ("slab", lambda draw: Rectangle(1000, _size(draw, 160, 340, 20))),
    "T beam": ("beam", _tee),
    "round column": ("column", lambda draw: Circle(_size(draw, 350, 800))),
    "wall": ("wall", lambda draw: Rectangle(_size(draw, 1000, 2500, 500), _size(draw, 175, 300, 25))),
    "I beam": ("beam", _i_shape),
    "box beam": ("beam", _box),
    "deep or wide beam": ("beam", lambda draw: Rectangle(*draw.choice([(350, 1100), (400, 1300), (800, 450)]))),
    "L column": ("column", _corner),
}


def _bent(draw: random.Random, section: Section, kind: Member) -> list[MemberLoad]:
    outline, fcd = section.outline, section.concrete.fcd
    web, d = outline.width_at(outline.bottom + 0.45 * outline.height), outline.height - 50
    moment = draw.uniform(0.03, 0.13 if kind == "slab" else 0.24) * web * d * d * fcd
    shear = draw.uniform(0.1, 0.8) * web * d if kind == "slab" else draw.uniform(0.02, 0.17) * web * d * fcd
    twist = draw.uniform(0.0, 0.03) * web * web * d * fcd if kind == "beam" and draw.random() < 0.35 else 0.0
    n = draw.uniform(-0.08, 0.03) * web * d * fcd if draw.random() < 0.2 else 0.0
    loads = [MemberLoad(n=n, my=moment, vz=draw.uniform(0.2, 1) * shear, t=twist)]
    loads.append(MemberLoad(my=draw.uniform(-0.9, 0.5) * moment, vz=shear, t=twist / 2))
    if kind == "beam" and draw.random() < 0.15:
        loads.append(MemberLoad(my=0.6 * moment, mz=0.05 * moment, vz=0.4 * shear, vy=0.1 * shear))
    if draw.random() < 0.15:
        loads.append(MemberLoad("accidental", my=1.15 * moment, vz=shear))
    return loads


def _compressed(draw: random.Random, section: Section, kind: Member) -> list[MemberLoad]:
    outline, squash, loads = section.outline, section.gross.area * section.concrete.fcd, []
    for _ in range(3):
        n, scale = -draw.uniform(0.1, 0.85) * squash, 0.6 if kind == "wall" else 1.0
        my, mz = (
            scale * draw.uniform(-0.13, 0.13) * squash * outline.height,
            draw.uniform(-0.06, 0.06) * squash * outline.width,
        )
        vz, vy = (draw.uniform(0, 0.05) * squash * (draw.random() < 0.4) * scale for _ in range(2))
        loads.append(
            MemberLoad(n=n, my=my, mz=mz, vz=vz, vy=vy * (kind == "column"), my_other_end=draw.uniform(-1, 1) * my)
        )
    return loads


def random_member(seed: int, code: Code = RECOMMENDED) -> RandomMember:
    """The kinds take turns."""
    draw, name = random.Random(seed), list(KINDS)[seed % len(KINDS)]
    kind, shape = KINDS[name]
    concrete, steel = Concrete.of(draw.choice(["C25/30", "C30/37", "C40/50"]), code=code), Steel.of("B500B", code=code)
    exposed, upright = draw.random() < 0.7, kind in ("column", "wall")
    section = Section(shape(draw), concrete, steel, code=code, cover=30.0)
    loads, outline = (_compressed if upright else _bent)(draw, section, kind), section.outline
    if draw.random() < (0.3 if upright else 0.6):
        _, n, my, mz, *_ = loads[0]
        for combination, share in (("characteristic", 0.68), ("quasi_permanent", draw.uniform(0.35, 0.55))):
            loads.append(MemberLoad(combination, share * n, share * my, share * mz))  # type: ignore[arg-type]
    slenderness = span = None
    if upright and draw.random() < 0.6:
        length = draw.uniform(6, 17) * min(outline.width, outline.height)
        slenderness = Slenderness(
            effective_length_y=length,
            effective_length_z=length if kind == "column" else None,
            method=draw.choice(["nominal_curvature", "nominal_curvature", "nominal_stiffness"]),
        )
    if not upright and draw.random() < 0.4:
        span = Span(math.floor(draw.uniform(10, 22 if kind == "slab" else 15) * outline.height), "end_span")
    durability = Durability(exposure=[draw.choice(["XC1", "XC3", "XC4", "XD1"])]) if exposed else None
    if durability:
        own = why_no_cover(concrete, durability, code)
        section, durability = replace(section, cover=None), replace(durability, c_min_dur=25.0 if own else None)
    creep = Climate(relative_humidity=60, age_at_loading=28)
    data = MemberData(kind=kind, durability=durability, creep=creep, slenderness=slenderness, span=span)
    return RandomMember(name, section, data, loads)
