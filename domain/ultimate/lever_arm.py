"""z of 6.2.3(1). The standard gives 0.9·d for members without axial force alone."""

import numpy as np

from domain.errors import NotConvergedError
from domain.geometry.reinforcement import Face
from domain.kernel.compression import compression_levels
from domain.kernel.records import Array
from domain.prepared import Checkpoint
from domain.section import Section
from domain.ultimate.web import Webs

STRAY_COMPRESSION = 0.1
"""Up to this share of A_c·f_cd, a compression leaves z at 0.9·d."""


def _compression_depths(section: Section, face: Face, n: Array, checkpoint: Checkpoint) -> Array:
    """From the compressed face to the resultant of all compression at M_Rd; under uniform strain past the last N."""
    prepared, levels, toward = section.prepared, np.empty(len(n)), 1.0 if face == "bottom" else -1.0
    for part in prepared.chunks(len(n), checkpoint):
        compression_levels(prepared.model, toward, 0.0, n[part], levels[part])
    if np.isnan(levels).any():
        raise NotConvergedError("The lever arm under a load's N was not found.")
    return abs(section.outline.level("top" if face == "bottom" else "bottom") - section.gross.centroid[1]) - levels


def lever_arms(section: Section, webs: Webs, face: Face, n: Array, my: Array, checkpoint: Checkpoint) -> Array:
    """For loads that stretch that face, with My about the centroid. Never over 0.9·d."""
    web, outline = webs[face], section.outline
    z: Array = np.full(len(n), web.z)
    compressed = -n > STRAY_COMPRESSION * section.gross.area * section.concrete.fcd
    if compressed.any() and section.bars:
        z[compressed] = web.d - _compression_depths(section, face, n[compressed], checkpoint)
    elif compressed.any():
        # With no bars there is no M_Rd, and the compression is taken at the centroid.
        z[compressed] = web.d - abs(outline.level("top" if face == "bottom" else "bottom") - section.gross.centroid[1])
    if len(webs) == 2:
        lower = outline.top - webs["bottom"].d - section.gross.centroid[1]
        upper = outline.bottom + webs["top"].d - section.gross.centroid[1]
        if upper - lower > 1e-6:
            between_the_chords = (n > 0) & (n * lower <= -my) & (-my <= n * upper)
            z[between_the_chords] = upper - lower
    return np.clip(z, 0.0, web.z)
