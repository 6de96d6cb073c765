"""Where a design may put its steel."""

from dataclasses import dataclass, replace

import numpy as np

from domain.errors import InputError
from domain.geometry.placement import LEAST_AXIS
from domain.geometry.reinforcement import Face, Layer
from domain.geometry.shapes import require_millimetres
from domain.guards import Range, require_flag, require_within
from domain.prepared import Prepared
from domain.section import Section

MAX_XI: Range = (0.05, 0.95)


@dataclass(frozen=True, slots=True)
class BeamLayout:
    """Steel at two faces, each axis measured from its face. Compression steel comes once x/d would pass `max_xi`."""

    bottom_axis: float
    top_axis: float
    compression_steel: bool = True
    max_xi: float | None = None

    def __post_init__(self) -> None:
        require_flag(self.compression_steel, "layout", "compression_steel")
        require_within(self.max_xi, (0, 1), "layout", "max_xi", optional=True)


@dataclass(frozen=True, slots=True)
class SymmetricLayout:
    """Equal areas at the top and the bottom. For e_0 about z they lie in the corners, `axis` from the sides."""

    axis: float


@dataclass(frozen=True, slots=True)
class ScaledLayout:
    """The section's own bars, with all their areas scaled by one factor."""


Layout = BeamLayout | SymmetricLayout | ScaledLayout


def axes_of(layout: BeamLayout | SymmetricLayout) -> dict[Face, float]:
    """From each face to its steel."""
    if isinstance(layout, SymmetricLayout):
        return {"bottom": layout.axis, "top": layout.axis}
    return {"bottom": layout.bottom_axis, "top": layout.top_axis}


def with_places(section: Section, layout: Layout) -> Section:
    """The section with steel where the layout puts it, in any amount."""
    if isinstance(layout, ScaledLayout):
        section.without_tendons().require_bars()
        return section
    outline, axes = section.outline, axes_of(layout)
    names = {face: "axis" if isinstance(layout, SymmetricLayout) else f"{face}_axis" for face in axes}
    for face, axis in axes.items():
        require_millimetres(axis, LEAST_AXIS, "layout", names[face])
    if axes["bottom"] + axes["top"] > outline.height - LEAST_AXIS:
        message = f"The two layers of steel cross. Measure each from its own face; the height is {outline.height:g} mm."
        at_fault: Face = "top" if outline.top - axes["top"] < section.gross.centroid[1] else "bottom"
        raise InputError("does_not_fit", message, "layout", names[at_fault])
    return section.with_bars((Layer(outline.height - axes["bottom"], 1.0), Layer(axes["top"], 1.0), *section.tendons))


def with_areas(placed: Section, layout: Layout, bottom: float, top: float) -> Section:
    """A section from `with_places`, with the required areas in its bars."""
    if isinstance(layout, ScaledLayout):
        areas = placed.table[:, 2] * (bottom + top) / placed.without_tendons().steel_area
        if placed.has_tendons:
            areas = np.where(placed.makeup.is_tendon, placed.table[:, 2], areas)
        return placed.with_areas(areas.tolist())
    return placed.with_areas((bottom, top, *(tendon.area for tendon in placed.tendons)))


def in_the_corners(placed: Section, layout: SymmetricLayout) -> Prepared:
    """A section from `with_places` that bends freely, each layer split between the two ends of its level."""
    rows, (y0, _) = [], placed.gross.centroid
    for bar, (_, z, area, radius) in zip(placed.bars[:2], placed.table[:2].tolist(), strict=True):
        cut = placed.outline.cut(bar.z)
        (left, first_end), (last_start, right) = cut[0], cut[-1]
        ends = min(left + layout.axis, (left + first_end) / 2), max(right - layout.axis, (last_start + right) / 2)
        rows += [(y - y0, z, area / 2, radius) for y in ends]
    makeup = placed.makeup.take([0, 0, 1, 1, *range(2, len(placed.bars))]) if placed.is_compound else None
    return replace(placed.prepared, table=np.vstack((rows, placed.table[2:])), restrained=False, makeup=makeup)
