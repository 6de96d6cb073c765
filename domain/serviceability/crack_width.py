"""The crack width of a section: the worst of its faces and ribs, and the plain clause's figure beside it."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from domain.code.cracks import Duration, hc_eff, k_t
from domain.code.parameters import RECOMMENDED
from domain.errors import Note
from domain.geometry.regions import Region, levels
from domain.geometry.ribs import DOWN, UP, Direction
from domain.serviceability import crack_notes as notes
from domain.serviceability.crack_clauses import between
from domain.serviceability.effective_tie import EffectiveTie, effective_tie, plain_tie
from domain.serviceability.elastic import StressPlane
from domain.serviceability.face_crack import (
    FaceCrack,
    Stretch,
    WideSpacing,
    bare_crack,
    compression_depth,
    cover_crack,
    strain_ratio,
    tied_crack,
)
from domain.serviceability.stretched_face import BarLayout, StretchedFace

_BOTH_FACES = 0.1
"""From this r on, the less stretched face of an eccentric tie counts in full."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Crack:
    wk: float
    beside_bars_wk: float | None
    """Where widely spaced bars give a wider crack by (7.11) than by (7.14)."""
    load: Stretch
    face: FaceCrack
    """The face that gives most of the width."""
    plain: FaceCrack
    """By the clause as it is worked by hand."""
    notes: list[Note]

    @property
    def plain_wk(self) -> float:
        return self.plain.wk

    @property
    def sr_max(self) -> float:
        """That of the face, unless the width lies between those of two faces."""
        return self.wk / self.face.strain if self.face.strain > 0 else self.face.sr_max

    @property
    def equation(self) -> Literal["7.11", "7.14"]:
        """The one that gives most of s_r,max."""
        tie = self.face.tie
        return "7.11" if tie and (tie.spacing.wide_share < 0.5 or self.wk == self.beside_bars_wk) else "7.14"


class Pull(NamedTuple):
    """How near a load is to pure tension before the section cracks."""

    n: float
    r: float
    """The least stress of state I over the greatest: 0 with a compression zone."""


class _Width(NamedTuple):
    by_clause: float
    by_greater: float
    """The two readings of wide spacing."""
    face: FaceCrack
    reason: Note | None = None


def _worse(first: _Width, second: _Width) -> _Width:
    main = second if second.by_clause > first.by_clause * (1 + 1e-9) else first
    by_greater = max(first.by_greater, second.by_greater)
    return _Width(max(first.by_clause, second.by_clause), by_greater, main.face, main.reason)


def _blend(first: _Width, second: _Width, share: float, reason: Note | None) -> _Width:
    by_clause = between(first.by_clause, second.by_clause, share)
    by_greater = between(first.by_greater, second.by_greater, share)
    return _Width(by_clause, by_greater, second.face if share >= 0.5 else first.face, reason)


def _width(crack: FaceCrack, reason: Note | None = None) -> _Width:
    return _Width(crack.wk, crack.sr_beside_bars * crack.strain, crack, reason)


def _unreinforced(face: StretchedFace, load: Stretch) -> FaceCrack:
    plane = load.plane
    at_face = plane.centre - float(levels(face.edges, plane.ky, plane.kz).min())
    return bare_crack(face, max(face.h - load.x, 0.0), max(at_face, 0.0) / load.ec)


def _tied(
    face: StretchedFace, tie_of: Callable[[StretchedFace, float, float], EffectiveTie | None], load: Stretch
) -> FaceCrack | None:
    """An annex's deeper h_c,ef also adds tension stiffening, so it counts only where it widens the crack."""
    faces = (face, replace(face, code=RECOMMENDED)) if hc_eff.is_replaced(face.code) else (face,)
    cracks = [tied_crack(one, tie, load) for one in faces if (tie := tie_of(one, load.x, load.r))]
    return max(cracks, key=lambda crack: crack.wk, default=None)


def _of_region(layout: BarLayout, region: Region, direction: Direction, load: Stretch) -> _Width:
    face = layout.face(region, direction)
    crack = _tied(face, effective_tie, load)
    if crack is None:
        return _width(_unreinforced(face, load))
    return _worse(_width(crack), _width(cover_crack(face, load), notes.BAR_NEAR_AXIS))


def _toward(layout: BarLayout, direction: Direction, load: Stretch) -> _Width:
    """The worst of the whole face and its ribs. Ribs that point more than 45° away count less, and at 90° not."""
    whole = worst = _of_region(layout, layout.whole, direction, load)
    for (cos, sin), ribs in layout.ribs.items():
        share = min(math.sqrt(2) * (cos * direction[0] + sin * direction[1]), 1.0)
        if share > 0:
            for rib in ribs:
                worst = _worse(worst, _blend(whole, _of_region(layout, rib, direction, load), share, notes.ONE_RIB))
    return worst


def _in_tension(layout: BarLayout, stretched: Direction, opposite: Direction, load: Stretch) -> _Width:
    """With no compression zone. The slope of the strain picks the faces less and less as it levels out."""
    widths = {way: _toward(layout, way, load) for way in dict.fromkeys([*layout.tie_faces, stretched, opposite])}
    along = widths[stretched]
    along = _worse(along, _blend(along, widths[opposite], min(load.r / _BOTH_FACES, 1.0), widths[opposite].reason))
    worst = widths[layout.tie_faces[0]]
    for way in layout.tie_faces:
        worst = _worse(worst, widths[way])
    moved = notes.differ(between(along.by_clause, worst.by_clause, load.r), along.by_clause)
    return _blend(along, worst, load.r, notes.ALL_FACES if moved else along.reason)


def _as_tie(layout: BarLayout, load: Stretch, pull: Pull) -> tuple[_Width, Stretch]:
    """The width in pure tension, times the r of state I.

    With the bars near one line, a trace of moment gives state II a compression zone, and so the k_2 and h_c,ef of a
    beam. But the cracks were spaced while the whole section was stretched.
    """
    section = layout.section
    es = float(section.makeup.moduli.min()) if section.is_compound else section.steel.es
    stress = pull.n / section.steel_area * load.ec / es
    centric = replace(load, plane=StressPlane.level(stress), x=0.0, r=1.0)
    tie = _in_tension(layout, DOWN, UP, centric)
    return _Width(pull.r * tie.by_clause, pull.r * tie.by_greater, tie.face, notes.NEARLY_A_TIE), centric


def _plain(layout: BarLayout, direction: Direction, load: Stretch) -> FaceCrack:
    face = layout.face(layout.whole, direction)
    if crack := _tied(face, plain_tie, load):
        return crack
    plane = load.plane
    at_face = plane.greatest if direction != plane.direction else plane.least
    return bare_crack(face, face.h - load.x, at_face / load.ec)


def _reason(width: _Width, plain: FaceCrack, skew: bool) -> Note:
    if width.reason:
        return width.reason
    if skew:
        return notes.SKEW_FACES
    if width.face.tie and plain.tie and not math.isclose(width.face.tie.cover, plain.tie.cover, abs_tol=0.1):
        return notes.MEAN_COVER
    return notes.BARS_COUNTED


def crack_width(
    layout: BarLayout,
    plane: StressPlane,
    ec: float,
    duration: Duration,
    fct_eff: float,
    wide_spacing: WideSpacing = "clause",
    pull: Pull | None = None,
) -> Crack:
    """For a state II plane, solved with the modulus `ec`, that stretches some concrete."""
    section, (cos, sin) = layout.section, plane.direction
    stretched, opposite = (-cos, -sin), (cos, sin)
    load = Stretch(
        section=section,
        plane=plane,
        ec=ec,
        x=compression_depth(plane),
        r=strain_ratio(plane),
        alpha_e=section.steel.es / section.strongest_concrete.ecm,
        kt=k_t(section.code, duration),
        fct_eff=fct_eff,
    )
    plain = _plain(layout, stretched, load)
    if load.r > 0:
        width = _in_tension(layout, stretched, opposite, load)
        plain = max(plain, _plain(layout, opposite, load), key=lambda crack: crack.wk)
    else:
        width = _toward(layout, stretched, load)
    if pull and pull.r > 0 and load.r < 1:
        as_tie, centric = _as_tie(layout, load, pull)
        width = _worse(width, as_tie)
        load = centric if width.face is as_tie.face else load
    remarks = []
    if width.face.tie is None and plain.tie is None:
        remarks.append(notes.UNBONDED)
    if notes.differ(width.by_clause, plain.wk):
        remarks.append(_reason(width, plain, skew=abs(cos * sin) > 1e-3))
    wider = width.by_greater > width.by_clause * (1 + 1e-9)
    if wider:
        remarks.append(notes.BESIDE_BARS_COUNTS if wide_spacing == "greater" else notes.WIDER_BESIDE_BARS)
    if width.face.tie and width.face.tie.spacing.doubtful:
        remarks.append(notes.LAYER_SPACING)
    return Crack(
        wk=width.by_greater if wide_spacing == "greater" else width.by_clause,
        plain=plain,
        beside_bars_wk=width.by_greater if wider else None,
        load=load,
        face=width.face,
        notes=remarks,
    )
