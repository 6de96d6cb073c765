"""The shapes. Each only builds rings of points (y, z) in mm: the outline anticlockwise, then holes clockwise."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields

from domain.errors import InputError
from domain.geometry.polygons import Point, Points, clean_rings
from domain.guards import require_within

LEAST_DIMENSION = 10.0
"""A dimension below this was most likely given in metres."""
GREATEST_DIMENSION = 100_000.0
GREATEST_LENGTH = 1e6
"""Of a member."""
CIRCLE_SIDES = 128


def require_millimetres(value: float, least: float, *path: str | int, greatest: float = GREATEST_DIMENSION) -> None:
    if isinstance(value, float | int) and value < least:
        message = f"{value:g} mm is too small; the least is {least:g} mm. If it is in metres, multiply it by 1000."
        raise InputError("looks_like_metres", message, *path)
    require_within(value, (least, greatest), *path)


def _check_dimensions(shape: "Rectangle | Tee | IShape | Circle") -> None:
    for field in fields(shape):
        if (value := getattr(shape, field.name)) is not None:
            require_millimetres(value, LEAST_DIMENSION, field.name)


def _require(holds: bool, message: str, name: str) -> None:
    if not holds:
        raise InputError("impossible_shape", message, name)


def _stack(*parts: tuple[float, float]) -> list[Points]:
    """Rectangles (width, height) on top of each other from the bottom up, centred on their bounding box."""
    z = -sum(height for _, height in parts) / 2
    right: Points = []
    for width, height in parts:
        if right and right[-1][0] == width / 2:
            right.pop()
        else:
            right.append((width / 2, z))
        z += height
        right.append((width / 2, z))
    return [right + [(-y, z) for y, z in reversed(right)]]


@dataclass(frozen=True, slots=True)
class Rectangle:
    width: float
    height: float

    def rings(self) -> list[Points]:
        _check_dimensions(self)
        return _stack((self.width, self.height))


@dataclass(frozen=True, slots=True, kw_only=True)
class Tee:
    height: float
    web_width: float
    flange_width: float
    flange_thickness: float

    def rings(self) -> list[Points]:
        _check_dimensions(self)
        web = self.height - self.flange_thickness
        _require(web > 0, f"The flange must be thinner than the section, {self.height:g} mm.", "flange_thickness")
        _require(self.flange_width >= self.web_width, "The flange must be at least as wide as the web.", "flange_width")
        return _stack((self.web_width, web), (self.flange_width, self.flange_thickness))


@dataclass(frozen=True, slots=True, kw_only=True)
class IShape:
    height: float
    web_width: float
    top_flange_width: float
    top_flange_thickness: float
    bottom_flange_width: float
    bottom_flange_thickness: float

    def rings(self) -> list[Points]:
        _check_dimensions(self)
        web = self.height - self.top_flange_thickness - self.bottom_flange_thickness
        thicker = "top" if self.top_flange_thickness >= self.bottom_flange_thickness else "bottom"
        message = f"The two flanges together must be thinner than the section, {self.height:g} mm."
        _require(web > 0, message, f"{thicker}_flange_thickness")
        for name in ("top_flange_width", "bottom_flange_width"):
            _require(getattr(self, name) >= self.web_width, "The flange must be at least as wide as the web.", name)
        return _stack(
            (self.bottom_flange_width, self.bottom_flange_thickness),
            (self.web_width, web),
            (self.top_flange_width, self.top_flange_thickness),
        )


def _regular_polygon(diameter: float) -> Points:
    """With the circle's area, and a side facing each axis."""
    step = 2 * math.pi / CIRCLE_SIDES
    radius = diameter / 2 * math.sqrt(step / math.sin(step))
    points = [
        (radius * math.cos((i + 0.5) * step), radius * math.sin((i + 0.5) * step)) for i in range(CIRCLE_SIDES // 4)
    ]
    points += [(-y, z) for y, z in reversed(points)]
    return points + [(y, -z) for y, z in reversed(points)]


@dataclass(frozen=True, slots=True)
class Circle:
    diameter: float
    inner_diameter: float | None = None

    def rings(self) -> list[Points]:
        _check_dimensions(self)
        if self.inner_diameter is None:
            return [_regular_polygon(self.diameter)]
        greatest = self.diameter - 2 * LEAST_DIMENSION
        _require(
            self.inner_diameter <= greatest,
            f"The hole leaves no wall: keep it within {greatest:g} mm.",
            "inner_diameter",
        )
        return [_regular_polygon(self.diameter), _regular_polygon(self.inner_diameter)[::-1]]


@dataclass(frozen=True, slots=True)
class Polygon:
    """Either winding, closed or not, with repeated or collinear points, anywhere in the plane."""

    outline: Sequence[Point]
    holes: Sequence[Sequence[Point]] = ()

    def __post_init__(self) -> None:
        # Copied to tuples, so that the polygon is a value whatever becomes of the caller's lists.
        object.__setattr__(self, "outline", tuple(map(tuple, self.outline)))
        object.__setattr__(self, "holes", tuple(tuple(map(tuple, hole)) for hole in self.holes))

    def rings(self) -> list[Points]:
        if self.outline:
            least, greatest = sorted(max(axis) - min(axis) for axis in zip(*self.outline, strict=True))
            if greatest > GREATEST_DIMENSION:
                message = (
                    f"The outline spans {greatest:g} mm; the most is {GREATEST_DIMENSION:g}. Look for a stray point."
                )
                raise InputError("out_of_range", message, "outline")
            if least > 0:
                require_millimetres(least, LEAST_DIMENSION, "outline")
        return clean_rings(self.outline, self.holes)


Shape = Rectangle | Tee | IShape | Circle | Polygon
