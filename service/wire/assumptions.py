"""The defaults that are not on the safe side. An answer names those that it rests on."""

from collections.abc import Iterable

from domain import Section
from domain.errors import Note
from domain.geometry.shapes import Circle, Rectangle
from domain.member.scope import annex_notes, left_out
from service.wire.answer import SectionAnswer, section_answer
from service.wire.remarks import remarks
from service.wire.section import SectionRequest

AGGREGATE = Note("aggregate", "The aggregate is taken as 16 mm. A coarser one needs more room between bars.", "8.2(2)")
NO_LINKS = Note("no_links", "With no link diameter, the bars lie at the cover itself. Links would shorten d.", "4.4.1")
CLASS_B = Note("class_b", "The steel is taken to be of class B. Class A has half its strain limit.", "Annex C")
BARS_NOT_DEDUCTED = Note(
    "bars_not_deducted", "The bars displace no concrete, which adds A_s·f_cd at most to the compression resisted."
)
WHOLE_FLANGE = Note(
    "whole_flange", "Any flange counts over its whole width, and its shear against the web is not checked.", "5.3.2.1"
)
FORCES_FINAL = Note("forces_final", "The forces are taken to hold imperfections and second-order effects.", "5.8")
BARS_ANCHORED = Note("bars_anchored", "The bars are taken to be anchored beyond the section.", "8.4")
CAST_IN_FORMS = Note(
    "cast_in_forms",
    "The concrete is taken to be cast in forms, with a plain surface that nothing wears. Against the ground the cover "
    "is at least 40 or 75 mm. Fire may ask for more too.",
    "4.4.1.3(4)",
)
LINEAR_CREEP = Note(
    "linear_creep", "Creep is that at 20 °C, under a stress of at most 0.45·f_ck at the age of loading.", "3.1.4(4)"
)
TRANSVERSE_BARS = Note(
    "transverse_bars",
    "The slab is taken to have bars across this strip, at least a fifth of its main ones.",
    "9.3.1.1(2)",
)
BRACED = Note(
    "braced",
    "The member is taken as braced, and with no load between its ends unless a peak moment is above theirs.",
    "5.8.3.1(1)",
)


def _of_section(request: SectionRequest, section: Section) -> list[Note]:
    given, steel, notes = request.section.model_fields_set, request.section.steel, []
    if "aggregate_mm" not in given:
        notes.append(AGGREGATE)
    if section.cover is not None and not section.link_diameter and "link_diameter_mm" not in given:
        notes.append(NO_LINKS)
    steels = [steel, *(own for item in request.section.reinforcement if (own := getattr(item, "steel", None)))]
    if any(one.ductility is None and not (one.grade or "").strip().upper().startswith("B") for one in steels):
        notes.append(CLASS_B)
    if "deduct_bar_area" not in given:
        notes.append(BARS_NOT_DEDUCTED)
    if not isinstance(section.outline.shape, Rectangle | Circle) and not section.outline.is_convex:
        notes.append(WHOLE_FLANGE)
    return notes + left_out(section)


def answer_on(
    request: SectionRequest,
    section: Section,
    notes: Iterable[Note],
    parameters: tuple[str, ...] = (),
    assumed: Iterable[Note] = (),
) -> SectionAnswer:
    """What every answer on a section holds."""
    answer = section_answer(request.code, section, [*notes, *annex_notes(section)], parameters)
    answer["basis"]["assumptions"] = remarks([*_of_section(request, section), *assumed])
    return answer
