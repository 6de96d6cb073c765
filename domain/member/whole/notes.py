"""What the reader of a whole check should know of its ultimate loads."""

import numpy as np

from domain.errors import Note
from domain.geometry.core import core_of
from domain.member.shear_results import HIGH_COMPRESSION, SHORT_LEVER_ARM
from domain.member.whole.forces import Bending
from domain.member.whole.over_loads import utilisations
from domain.member.whole.ultimate import UltimateLoads
from domain.section import Section
from domain.ultimate.chord_tension import CONTRAFLEXURE, peak_notes
from domain.ultimate.truss import ANGLE_LIMITED
from domain.ultimate.web import web_notes
from domain.verdict import passes

UNKNOWN_CREEP = Note(
    "no_creep",
    "With no `creep` and no effective creep ratio, φ_ef is taken as 2.14, which gives A = 0.7. Young or thin concrete "
    "in dry air creeps more.",
    "5.8.3.1(1)",
)
C_UNUSED = Note("c_unused", "`c` belongs to the nominal curvature. The nominal stiffness takes c_0 = 8.", "5.8.7.3(3)")
DOUBLE_CURVATURE = Note(
    "double_curvature",
    "A load has end moments of opposite sign, which is read as double curvature and eases the second-order moment. "
    "Some programs give opposite signs for single curvature.",
    "5.8.8.2(2)",
)
THIN_TUBE = Note(
    "thin_tube", "The given t_ef is under twice the bars' axis distance, which overstates A_k.", "6.3.2(1)"
)
GIVE_THE_PEAK = Note(
    "chord_tension",
    "The bars do not carry the moment together with the tension that shear and torsion add. Near the member's peak "
    "moment, or at a pinned end, give `my_max_knm` or `mz_max_knm`.",
    "6.2.3(7)",
)
FLANGE_HELD = Note(
    "flange_strain",
    "The mean strain of a compressed flange is held to ε_c2, or ε_c3, which other routes leave out.",
    "6.1(5)",
)
CONSTANT_MOMENT = Note(
    "constant_moment",
    "A load has shear, but neither a peak nor another moment at the other end. Its own moment is taken as the "
    "member's greatest, so shear adds no tension to the bars. Give the other end's moment.",
    "6.2.3(7)",
)
FLANGE_BARS_COUNT = Note(
    "torsion_bars_in_flange",
    "Bars outside the web count toward the tension of torsion. They need transverse steel that ties them to the web.",
    "6.3.2(3)",
)


def _takes_its_own_moment_for_the_peak(bending: Bending) -> bool:
    return bool(((bending.v > 0) & (bending.peak == 0) & (bending.other_end == bending.m)).any())


def _has_bars_in_overhangs(section: Section) -> bool:
    core = core_of(section.outline)
    return bool(core and core.overhangs and len(core.table_of(section.outline, section.table)) < len(section.table))


def _fails_past_contraflexure(loads: UltimateLoads) -> bool:
    """Whether an My that changed its sign within a_l of the section would overload the other face."""
    found = loads.shear_torsion
    chord, about_z = found.chords.y, found.chords.z
    if chord.truss is None or loads.setting.data.is_upright:
        return False
    a_l = np.where(found.in_truss, chord.shift(chord.truss, found.cot_theta), chord.truss.d)
    rows = np.column_stack((found.chords.n, chord.m - np.sign(chord.m) * chord.v * a_l, about_z.m))
    rows = rows[rows[:, 1] * chord.m < 0]
    return bool(len(rows)) and not passes(utilisations(loads.setting.prepared, rows, loads.setting.checkpoint)).all()


def ultimate_notes(loads: UltimateLoads, creep_known: bool) -> list[Note]:
    found, setting, notes = loads.shear_torsion, loads.setting, []
    given, tube = setting.data.slenderness, setting.tube
    if given and loads.slender:
        if given.effective_creep_ratio is None and not creep_known:
            notes.append(UNKNOWN_CREEP)
        if given.c and given.method == "nominal_stiffness":
            notes.append(C_UNUSED)
        if given.braced and any((effects.ends.m_a < 0).any() for effects in loads.slender.about.values()):
            notes.append(DOUBLE_CURVATURE)
    for plane in found.truss.planes:
        if found.in_truss.any() and plane.truss.holds_back(setting.data.cot_theta):
            notes.append(ANGLE_LIMITED)
        carrying = found.in_truss & (plane.v > 0)
        if (plane.truss.z < plane.truss.plain_z)[carrying].any():
            notes.append(SHORT_LEVER_ARM)
        if (plane.truss.sigma_cp > 0.6 * plane.truss.fcd)[carrying].any() and not setting.section.is_prestressed:
            notes.append(HIGH_COMPRESSION)
    if (loads.forces.y.v > 0).any():
        notes += web_notes(setting.webs.along_z.values())
    if tube and setting.data.wall_thickness and tube.t_ef < 2 * tube.axis:
        notes.append(THIN_TUBE)
    bending, *_, chord = loads.checks
    if (passes(bending.utilisation) & ~passes(chord.utilisation)).any():
        notes.append(GIVE_THE_PEAK)
    notes += [note for bending in (loads.forces.y, loads.forces.z) for note in peak_notes(bending.m, bending.peak)]
    if setting.data.is_upright and any(
        _takes_its_own_moment_for_the_peak(one) for one in (loads.forces.y, loads.forces.z)
    ):
        notes.append(CONSTANT_MOMENT)
    if found.truss.twisted(found.in_truss).any() and _has_bars_in_overhangs(setting.section):
        notes.append(FLANGE_BARS_COUNT)
    if _fails_past_contraflexure(loads):
        notes.append(CONTRAFLEXURE)
    if setting.prepared.flanges and (loads.forces.n < 0).any():
        notes.append(FLANGE_HELD)
    return notes
