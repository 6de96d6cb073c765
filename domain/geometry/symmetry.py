"""Whether a section is its own mirror image."""

from typing import Literal

import numpy as np
import shapely

from domain.geometry.outline import Outline
from domain.geometry.shapes import Circle, Polygon, Rectangle
from domain.kernel.records import Array

Axis = Literal["y", "z"]

_FLIP = {"y": (1.0, -1.0), "z": (-1.0, 1.0)}
_NEAR = 0.5
"""In mm: coordinates come rounded."""


def outline_is_symmetric(outline: Outline, axis: Axis) -> bool:
    """About that axis through the centroid."""
    if isinstance(outline.shape, Rectangle | Circle) or (axis == "z" and not isinstance(outline.shape, Polygon)):
        return True
    rings = [np.array(ring) - outline.gross.centroid for ring in outline.rings]
    body = shapely.Polygon(rings[0], rings[1:])
    mirrored = shapely.transform(body, lambda points: points * _FLIP[axis])
    return bool(body.symmetric_difference(mirrored).area <= _NEAR * body.length / 2)


def bars_are_symmetric(table: Array, axis: Axis) -> bool:
    """For rows of y and z from the centroid, and area."""
    bars = table[:, :3].T
    mirrored = (table[:, :3] * (*_FLIP[axis], 1.0)).T
    for start in range(0, len(table), 100):
        apart = np.abs(mirrored[:, start : start + 100, None] - bars[:, None]).max(axis=0)
        if apart.min(axis=1).max() > _NEAR:
            return False
    return True
