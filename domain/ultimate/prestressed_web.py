"""What prestress changes in a web: α_cw, and the region that is uncracked in bending."""

import numpy as np

from domain.code.prestress import alpha_cw_prestressed
from domain.code.shear import alpha_cw, fck_in_shear
from domain.errors import InputError, Note
from domain.kernel.outline import part_moments
from domain.kernel.records import Array
from domain.section import Section
from domain.ultimate.torsion import f_ctd
from domain.ultimate.truss import shear_strength
from domain.ultimate.web import WebOverrides

UNCRACKED = Note(
    "uncracked_in_bending",
    "Under this load the section is uncracked in bending, so V_Rd,c is that of (6.4) at the level where it is least.",
    "6.2.2(2)",
)
CRACKED = Note(
    "cracked_in_bending", "This load cracks the section in bending, so V_Rd,c is that of (6.2), not (6.4).", "6.2.2(2)"
)
_LEVELS = 100


def mean_compression(section: Section, n: Array) -> Array:
    """σ_cp, positive in compression: of N, and of the prestress that the concrete carries."""
    if section.is_prestressed:
        n = n - section.concrete_prestress[0]
    return -n / section.gross.area


def strut_factor(section: Section, sigma_cp: Array) -> Array:
    """α_cw. Prestress raises it only under the recommended values: no annex is known on that."""
    code, concrete = section.code, section.weakest_concrete
    plain = alpha_cw(code, sigma_cp, concrete.fctm)
    if not section.is_prestressed:
        return plain
    own = alpha_cw_prestressed(code, sigma_cp, shear_strength(code, fck_in_shear(code, concrete.fck)))
    is_set = code.annex != "recommended" or code.alpha_cw != 1 or "alpha_cw" in code.given
    return np.minimum(own, plain) if is_set else own


def require_uncracked_rule(section: Section, *, has_links: bool) -> None:
    if has_links or not section.is_prestressed:
        message = (
            "(6.4) is for prestressed members with no links. Give a tendon and links of type none, or leave it out."
        )
        raise InputError("conflicting_fields", message, "uncracked")
    if section.parts:
        message = "(6.4) takes one concrete, since it depends on the stages of construction. Leave it out."
        raise InputError("not_covered", message, "uncracked")
    if abs(section.gross.iyz) > 0.01 * (section.gross.iy * section.gross.iz) ** 0.5 and not section.axis_held:
        message = (
            "(6.4) takes y and z for principal axes, and here they are not. Restrain the bending, or leave it out."
        )
        raise InputError("not_covered", message, "uncracked")


def _levels(section: Section) -> tuple[Array, Array]:
    """Levels from the centroid, and I·b/S at each. They hold the centroid, and both sides of every corner."""
    outline, (_, z0) = section.outline, section.gross.centroid
    corners = np.unique(outline.edges[:, 1])
    z = np.concatenate((np.linspace(corners[0], corners[-1], _LEVELS), corners - 1e-3, corners + 1e-3, [0.0]))
    z = z[(z > corners[0] + 0.5) & (z < corners[-1] - 0.5)]
    widths = np.array([outline.width_at(level + z0) for level in z.tolist()])
    above = np.array([part_moments(outline.edges, 1.0, 0.0, level)[1] for level in z.tolist()])
    return z, section.gross.iy * widths / above


def uncracked_resistance(section: Section, given: WebOverrides, n: Array, moment: Array) -> Array:
    """(6.4) at its worst level, for N and My about the centroid. NaN where bending stretches a face past f_ctd."""
    gross, strength, (force, held, sideways) = (
        section.gross,
        f_ctd(section.code, section.concrete),
        section.concrete_prestress,
    )
    (dy, dz), (y, z) = section.reference_offset, section.outline.edges[:, :2].T
    mean, slope = (n - force) / gross.area, (moment - (held - force * dz)) / gross.iy
    across = np.zeros(len(n)) if section.axis_held else np.abs(n * dy + sideways - force * dy) / gross.iz
    at_side = across * np.abs(y).max()
    greatest = mean + np.maximum(-slope * z.min(), -slope * z.max()) + at_side
    levels, areas = _levels(section)
    least = np.full(len(n), np.inf)
    for level, area in zip(levels.tolist(), areas.tolist(), strict=True):
        tension = mean - slope * level + at_side
        least = np.minimum(least, area * np.sqrt(np.maximum(strength**2 - tension * strength, 0.0)))
    if given.width:
        own = section.outline.width_at(gross.centroid[1])
        least *= min(given.width / own, 1.0)
    return np.where(greatest < strength, least, np.nan)
