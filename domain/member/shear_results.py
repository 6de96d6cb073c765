"""What a shear check says of each load."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from domain.errors import NOT_CONVERGED, Note
from domain.geometry.reinforcement import Face
from domain.ultimate import shear_clauses as clause
from domain.ultimate.links import LinkDesign, Links
from domain.ultimate.prestressed_web import CRACKED, UNCRACKED
from domain.ultimate.shear import ChordTension, ShearProblem, WebResistance
from domain.ultimate.stretched import Indices
from domain.verdict import TOLERANCE

NO_TENSION_STEEL = Note(
    "no_tension_steel", "This load stretches a face that has no steel, so there is no d and no result."
)
STRUTS_CRUSH = Note(
    "struts_crush", "No links would do: V passes V_Rd,max. Widen the web or raise the grade.", "6.2.3(3)"
)
NO_RESISTANCE = Note(
    "no_shear_resistance", "The tension leaves the concrete no shear resistance: links are needed.", "6.2.2(1)"
)
HIGH_COMPRESSION = Note(
    "high_compression",
    "N/A_c is above 0.6·f_cd, which weakens the struts. Consider α_cw below 1, by (6.11.cN).",
    "6.2.3(3)",
)
SHORT_LEVER_ARM = Note(
    "short_lever_arm",
    "0.9·d is the lever arm without axial force. Under this N the chords lie closer together, so z is less.",
    "6.2.3(1)",
)
LINKS_FAR_APART = Note(
    "links_far_apart",
    "A strut must cross a link, so cot θ is at least s/z − cot α. Where it can't be, the links carry nothing.",
    "6.2.3(3)",
)
WORSE_FACE = Note(
    "worse_face",
    "With no moment either face may be stretched, and the top is the worse. Give a small moment to name the face.",
    "6.2.2(1)",
)
CHORD_FAILS = Note(
    "chord_tension",
    "The bars do not carry the moment together with the tension that shear adds. `passed` speaks of the web alone. "
    "Add bars, or links for a steeper strut. Near the member's peak moment, or at a pinned end, give `my_max_knm`.",
    "6.2.3(7)",
)
CHORD_UNKNOWN = Note(
    "chord_tension", "The section has no bars, so nothing is shown to carry the tension that shear adds.", "6.2.3(7)"
)


class PlainShear(NamedTuple):
    """By the bare formulas: z = 0.9·d, the bottom face where there is no moment, and links however far apart."""

    face: Face
    z: float
    v_rd: float
    utilisation: float | None
    required: float | None


class WebResult(NamedTuple):
    """In N and mm. `v_rd` is that of the links given, or else of the links required."""

    face: Face
    bw: float
    d: float
    z: float
    asl: float
    rho_l: float
    k: float
    sigma_cp: float
    """Positive in compression, as 6.2.2 has it."""
    v_rd_c: float
    cot_theta: float
    v_rd_s: float
    v_rd_max: float
    v_rd: float
    added_tension: float
    """(6.18) at that cot θ."""


class ChordResult(NamedTuple):
    passed: bool
    utilisation: float | None
    a_l: float
    my: float
    """The moment that the section is verified under."""


class ShearResult(NamedTuple):
    """One load. It has no `web` and no `chord` where its stretched face has no steel."""

    passed: bool
    utilisation: float | None
    required: float | None
    """A_sw/s by strength alone; `None` where no links would do."""
    web: WebResult | None
    chord: ChordResult | None
    plain: PlainShear | None
    """Only where it differs."""
    notes: list[Note]


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _face(sense: float) -> Face:
    return "bottom" if sense > 0 else "top"


def _webs(problem: ShearProblem, found: WebResistance) -> list[WebResult]:
    truss = problem.truss
    columns = (
        *(truss.bw, truss.d, truss.z, truss.asl),
        *(clause.rho_l(truss.asl, truss.bw, truss.d), clause.size_factor(truss.d), truss.sigma_cp),
        *(found.v_rd_c, found.cot_theta, found.v_rd_s, found.v_rd_max, found.v_rd, found.added_tension),
    )
    rows = np.column_stack(columns).tolist()
    return [WebResult(_face(sense), *row) for sense, row in zip(problem.sense.tolist(), rows, strict=True)]


def _chords(chord: ChordTension) -> list[ChordResult]:
    rows = np.column_stack((chord.utilisation, chord.a_l, chord.my)).tolist()
    return [ChordResult(used <= 1 + TOLERANCE, _finite(used), a_l, my) for used, a_l, my in rows]


def _plains(problem: ShearProblem, links: Links | LinkDesign | None) -> list[PlainShear]:
    truss, found = problem.truss, problem.plain_resistance(links)
    rows = np.column_stack((problem.sense, truss.plain_z, found.v_rd, found.utilisation, found.required)).tolist()
    return [PlainShear(_face(sense), z, v_rd, _finite(used), _finite(asw)) for sense, z, v_rd, used, asw in rows]


def _why_stricter(web: WebResult, required: float | None, plain: PlainShear, own_plain: PlainShear) -> list[Note]:
    """`own_plain` is by the bare formulas too, but at the face that counts."""
    if math.isclose(web.v_rd, plain.v_rd) and math.isclose(required or 0.0, plain.required or 0.0):
        return []
    notes = [] if web.face == plain.face else [WORSE_FACE]
    if web.z < own_plain.z:
        notes.append(SHORT_LEVER_ARM)
    elif web.v_rd < own_plain.v_rd * (1 - 1e-9):
        notes.append(LINKS_FAR_APART)
    return notes


def _notes(problem: ShearProblem, web: WebResult, required: float | None, chord: ChordResult) -> list[Note]:
    notes = []
    if required is None:
        notes.append(STRUTS_CRUSH)
    if web.v_rd == 0:
        notes.append(NO_RESISTANCE)
    if web.sigma_cp > 0.6 * problem.truss.fcd and not problem.section.is_prestressed:
        notes.append(HIGH_COMPRESSION)
    if chord.utilisation is None:
        notes.append(NOT_CONVERGED if problem.section.bars else CHORD_UNKNOWN)
    elif not chord.passed:
        notes.append(CHORD_FAILS)
    return notes


def shear_results(
    problem: ShearProblem, links: Links | LinkDesign | None, found: WebResistance, chord: ChordTension, worst: Indices
) -> Iterator[ShearResult]:
    """`worst` holds each load's trial that counts for the web."""
    webs, chords, plains = _webs(problem, found), _chords(chord), _plains(problem, links)
    used, areas = found.utilisation.tolist(), found.required.tolist()
    chosen = np.column_stack((worst, problem.worst(chord.utilisation), problem.worst(problem.sense)))
    for trial, chord_trial, plain_trial in chosen.tolist():
        problem.checkpoint()
        if trial < 0:
            yield ShearResult(False, None, None, None, None, None, [NO_TENSION_STEEL])
            continue
        web, required = webs[trial], _finite(areas[trial])
        stricter = _why_stricter(web, required, plains[plain_trial], plains[trial])
        rule = []
        if (uncracked := problem.truss.uncracked) is not None:
            rule.append(CRACKED if math.isnan(uncracked[trial]) else UNCRACKED)
        yield ShearResult(
            passed=used[trial] <= 1 + TOLERANCE,
            utilisation=_finite(used[trial]),
            required=required,
            web=web,
            chord=chords[chord_trial],
            plain=plains[plain_trial] if stricter else None,
            notes=_notes(problem, web, required, chords[chord_trial]) + stricter + rule,
        )
