"""Seeded random sections of every shape and law, and loads all round their resistance surfaces."""

import math
from random import Random

import numpy as np
import shapely

from domain import Bar, Circle, Concrete, InputError, IShape, Polygon, Rectangle, Section, Steel, Tee
from domain.geometry.shapes import Shape
from domain.kernel.records import Array
from domain.materials.concrete import CONCRETE_GRADES, ConcreteLaw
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


def random_loads(random: Random, section: Section, count: int) -> Array:
    """Of every size and direction, with many near both ends of the surface and many along the axes."""
    generator = np.random.default_rng(random.getrandbits(32))
    tension = section.steel_area * section.steel.fyd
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
