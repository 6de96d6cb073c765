"""Seeded random sections of every shape and law, and loads all round their resistance surfaces."""

import math
from dataclasses import replace
from random import Random

import numpy as np
import shapely

from domain import (
    Bar,
    Circle,
    Concrete,
    InputError,
    IShape,
    Part,
    Polygon,
    PrestressingSteel,
    Rectangle,
    Section,
    Steel,
    Tee,
    Tendon,
)
from domain.geometry.parts import body_of
from domain.geometry.reinforcement import Reinforcement
from domain.geometry.shapes import Shape
from domain.kernel.records import Array
from domain.materials.concrete import CONCRETE_GRADES, ConcreteLaw
from domain.materials.prestressing import PRESTRESSING_GRADES
from domain.materials.steel import STEEL_GRADES, SteelLaw

SHAPES = ("rectangle", "wall", "tee", "i_shape", "circle", "tube", "ell", "box", "channel", "triangle", "star")
CONCRETE_LAWS: tuple[ConcreteLaw, ...] = ("parabola_rectangle", "bilinear", "rectangular_block")
STEEL_LAWS: tuple[SteelLaw, ...] = ("horizontal", "horizontal_unlimited", "inclined")


def _polygon(random: Random, kind: str, b: float, h: float) -> Polygon:
    t = random.uniform(0.25, 0.35) * min(b, h)
    holes = [[(t, t), (b - t, t), (b - t, h - t), (t, h - t)]] if kind == "box" else []
    count = random.randint(5, 14)
    radii = [random.uniform(0.5, 1.0) for _ in range(count)]
    outline = {
        "ell": [(0, 0), (b, 0), (b, t), (t, t), (t, h), (0, h)],
        "box": [(0, 0), (b, 0), (b, h), (0, h)],
        "channel": [(0, 0), (b, 0), (b, h), (b - t, h), (b - t, t), (t, t), (t, h), (0, h)],
        "triangle": [(0, 0), (b, 0), (random.uniform(0, b), h)],
        "star": [
            (b * r * math.cos(math.tau * i / count), h * r * math.sin(math.tau * i / count))
            for i, r in enumerate(radii)
        ],
    }[kind]
    dy, dz = random.uniform(-9e4, 9e4), random.uniform(-9e4, 9e4)
    return Polygon([(y + dy, z + dz) for y, z in outline], [[(y + dy, z + dz) for y, z in hole] for hole in holes])


def random_shape(random: Random, kind: str) -> Shape:
    b, h, web = random.uniform(450, 1400), random.uniform(450, 1400), random.uniform(160, 400)
    if kind == "rectangle":
        return Rectangle(random.uniform(200, 1000), random.uniform(200, 1200))
    if kind == "wall":
        return Rectangle(*random.sample([4000.0, 200.0], 2))
    if kind == "tee":
        return Tee(height=h, web_width=web, flange_width=b, flange_thickness=random.uniform(110, 250))
    if kind == "i_shape":
        return IShape(
            height=h,
            web_width=web,
            top_flange_width=b,
            top_flange_thickness=random.uniform(110, 200),
            bottom_flange_width=random.uniform(web, b),
            bottom_flange_thickness=random.uniform(110, 200),
        )
    if kind in ("circle", "tube"):
        return Circle(h, h * random.uniform(0.2, 0.5) if kind == "tube" else None)
    return _polygon(random, kind, b, h)


def _bars(random: Random, shape: Shape) -> list[Bar]:
    """Round the edge, at a few random places on it, or in one row."""
    outline, *holes = shape.rings()
    core = shapely.Polygon(outline, holes).buffer(-45, join_style="mitre")
    style = random.choice(("round", "round", "scattered", "scattered", "row"))
    if core.is_empty:
        return []
    line: shapely.geometry.base.BaseGeometry = core.boundary
    if style == "row":
        left, bottom, right, top = core.bounds
        z = random.choice((bottom + 1, top - 1, (bottom + top) / 2))
        line = core.intersection(shapely.LineString([(left, z), (right, z)]))
    count = random.randint(4, 24) if style == "round" else random.randint(1, 6)
    places = [random.random() if style == "scattered" else (i + 0.5) / count for i in range(count)]
    sizes = random.sample((8, 12, 16, 20, 25, 32), random.randint(1, 2))
    points = [line.interpolate(place, normalized=True) for place in places] if line.length else []
    return [Bar(point.x, point.y, random.choice(sizes)) for point in points]


def random_section(random: Random, kind: str | None = None, law: ConcreteLaw | None = None) -> Section:
    while True:
        shape = random_shape(random, kind or random.choice(SHAPES))
        concrete = Concrete.of(random.choice(list(CONCRETE_GRADES)), law or random.choice(CONCRETE_LAWS))
        steel = Steel.of(random.choice(STEEL_GRADES), random.choice(STEEL_LAWS))
        try:
            section = Section(shape, concrete, steel, _bars(random, shape), deduct_bar_area=random.random() < 0.2)
        except InputError:
            continue
        if section.bars:
            return section


def _cut_in_two(random: Random, section: Section) -> tuple[Shape, list[Part]]:
    """Along a level, or into a core and its jacket."""
    body, outline = body_of(section.outline), section.outline
    level = outline.bottom + random.uniform(0.3, 0.85) * outline.height
    first = body.intersection(shapely.box(outline.left - 9, outline.bottom - 9, outline.right + 9, level))
    if random.random() < 0.4:
        first = body.buffer(-random.uniform(20, 70), join_style="mitre")
    pieces = [piece for whole in (first, body.difference(first)) for piece in shapely.get_parts(whole) if piece.area]
    (outer, holes), *others = [(piece.exterior.coords, [hole.coords for hole in piece.interiors]) for piece in pieces]
    concrete = Concrete.of(random.choice(list(CONCRETE_GRADES)), random.choice((section.concrete.law, "bilinear")))
    return Polygon(outer, holes), [Part(own, concrete, own_holes) for own, own_holes in others]


def _mixed(random: Random, section: Section, share_of_tendons: float) -> list[Reinforcement]:
    """Tendons in the places of some bars, from slack up to f_p0.1k, and another steel for some others."""
    other = Steel.of(random.choice(STEEL_GRADES), random.choice(STEEL_LAWS))
    items: list[Reinforcement] = []
    for bar in section.bars:
        if random.random() < share_of_tendons:
            stress = random.choice((0.0, 1560.0, *(random.uniform(600, 1400) for _ in range(6))))
            items.append(Tendon(bar.y, bar.z, bar.area * random.uniform(1, 3), stress, bar.diameter))
        else:
            items.append(Bar(bar.y, bar.z, bar.diameter or 12, steel=random.choice((None, other))))
    return items


def random_compound_section(random: Random, kind: str | None = None, law: ConcreteLaw | None = None) -> Section:
    """With tendons, parts or several steels, in any mix."""
    while True:
        plain = random_section(random, kind, law)
        shape, parts = _cut_in_two(random, plain) if random.random() < 0.4 else (plain.shape, [])
        steel = PrestressingSteel.of(
            random.choice(list(PRESTRESSING_GRADES)), "inclined" if random.random() < 0.5 else "horizontal_unlimited"
        )
        items = _mixed(random, plain, random.choice((0.0, 0.3, 0.6, 1.0)))
        if any(isinstance(item, Tendon) for item in items):
            plain = replace(plain, concrete=replace(plain.concrete, reduce_narrowing_block=False))
            parts = [replace(part, concrete=replace(part.concrete, reduce_narrowing_block=False)) for part in parts]
        try:
            section = replace(plain, shape=shape, reinforcement=items, parts=parts, prestressing_steel=steel)
        except InputError:
            continue
        if section.is_compound:
            return section


def yield_force(section: Section) -> float:
    if section.is_compound:
        return float(section.table[:, 2] @ section.makeup.design_strengths)
    return section.steel_area * section.steel.fyd


def random_loads(random: Random, section: Section, count: int) -> Array:
    """Of every size and direction, with many near both ends of the surface and many along the axes."""
    generator = np.random.default_rng(random.getrandbits(32))
    tension = yield_force(section)
    compression = section.gross.area * section.concrete.fcd + tension
    radii = np.sqrt(np.array([section.gross.iy, section.gross.iz]) / section.gross.area)
    n = np.where(generator.random(count) < 0.3, tension, -compression) * generator.uniform(0, 1.1, count)
    size = np.where(n > 0, tension, 0.3 * compression) * 10 ** generator.uniform(-2, 0.3, count)
    moments = generator.normal(size=(count, 2)) * radii * size[:, None]
    # A fifth act close to the resultant of uniform tension or compression.
    near = generator.random(count) < 0.2
    steel = -(section.table[:, 2] @ section.table[:, 1::-1]) / section.steel_area
    centre = n[:, None] * steel * np.where(n > 0, 1.0, tension / compression)[:, None]
    moments[near] = (centre + moments * 10 ** generator.uniform(-6, -1, (count, 1)))[near]
    loads: Array = np.column_stack((n, moments)) * (generator.random((count, 3)) > 0.1)
    loads[:, 2] *= not section.axis_held
    return loads
