"""z of 6.2.3(1). The standard gives 0.9·d for members without axial force alone."""

import numpy as np

from domain.code.shear import greatest_lever_arm
from domain.errors import NotConvergedError
from domain.geometry.reinforcement import Face
from domain.kernel.compression import compression_levels
from domain.kernel.records import Array
from domain.prepared import Checkpoint
from domain.section import Section
from domain.ultimate.web import Web, Webs

STRAY_COMPRESSION = 0.1
"""Up to this share of A_c·f_cd, a compression, prestress included, leaves z at 0.9·d."""


def _to_compression(section: Section, web: Web, n: Array, checkpoint: Checkpoint) -> Array:
    """From the centroid to the resultant of all compression at M_Rd; under uniform strain past the last N.

    With no bars there is no M_Rd, and the compression is taken at the centroid.
    """
    levels = np.zeros(len(n))
    if section.bars:
        for part in section.prepared.chunks(len(n), checkpoint):
            compression_levels(section.prepared.model, *web.toward, n[part], levels[part])
    if np.isnan(levels).any():
        raise NotConvergedError("The lever arm under a load's N was not found.")
    return levels


def _compression_cover(section: Section, web: Web) -> float:
    """c_v: to the outermost bars near the compressed face; with none, the section's cover, or that of the chord."""
    cos, sin = web.toward
    face = float((section.outline.edges[:, 1::-1] @ (cos, sin)).max())
    depths = face - section.table[:, 1::-1] @ (cos, sin)
    covers = (depths - section.table[:, 3])[depths < web.d / 4]
    if len(covers):
        return float(covers.min())
    if section.cover is not None:
        return section.cover + section.link_diameter
    return web_height(section, web) - web.d


def web_height(section: Section, web: Web) -> float:
    """h in the direction of the shear."""
    return section.outline.height if web.toward[0] else section.outline.width


def plain_lever_arm(section: Section, web: Web) -> float:
    """With no axial force: as given, or else 0.9·d as far as the annex allows."""
    if web.z_given:
        greatest_lever_arm.set_aside(section.code)
    if web.z_given or not greatest_lever_arm.is_replaced(section.code):
        return web.z
    return max(greatest_lever_arm(section.code, web.d, _compression_cover(section, web)), 0.0)


def lever_arms(section: Section, webs: Webs, face: Face, n: Array, moment: Array, checkpoint: Checkpoint) -> Array:
    """For loads that stretch that face, with their moments about the centroid. Never over 0.9·d, unless given."""
    web = webs[face]
    z: Array = np.full(len(n), web.z)
    if web.z_given:
        return z
    thrust = section.concrete_prestress[0] - n if section.is_prestressed else -n
    compressed = thrust > STRAY_COMPRESSION * section.gross.area * section.weakest_concrete.fcd
    if compressed.any():
        z[compressed] = web.chord + _to_compression(section, web, np.minimum(n[compressed], 0.0), checkpoint)
    if len(webs) == 2 and (pulls := n > 0).any():
        below, above = webs["bottom"].chord, webs["top"].chord
        if below + above > 1e-6:
            between_the_chords = pulls & (-n * above <= moment) & (moment <= n * below)
            z = np.where(between_the_chords, np.where(compressed, np.minimum(z, below + above), below + above), z)
    return np.minimum(np.maximum(z, 0.0), web.z)
