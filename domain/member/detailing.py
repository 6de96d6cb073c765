"""The detailing of a section's longitudinal bars, as the member that is named or that it seems to be."""

from dataclasses import dataclass
from typing import get_args

from numpy.typing import ArrayLike

from domain.detailing.limits import check_limits, unchecked_limits
from domain.detailing.members import GUESSED, Demand, Member, likely_member
from domain.detailing.walls import BENT_LIKE_A_SLAB, mainly_bent
from domain.errors import Note
from domain.guards import require_loads, require_one_of
from domain.member.scope import clause_notes
from domain.section import Section
from domain.verdict import Check, Verdict, verdict

DETAILING_FAILS = Note("detailing", "A detailing check fails. `passed` speaks of strength alone.")


@dataclass(frozen=True, slots=True)
class DetailingCheck:
    member: Member
    checks: list[Check]
    verdict: Verdict
    notes: list[Note]
    unchecked: list[Note]
    """What the description of the bars leaves open."""


def check_detailing(section: Section, loads: ArrayLike, member: Member | None = None) -> DetailingCheck:
    """The ultimate loads, as rows of N, My and Mz, say which faces are stretched and how great the compression is."""
    section.require_bars()
    section.require_materials_of_its_code()
    require_one_of(member, get_args(Member), "member", optional=True)
    table = section.read_loads(loads)
    require_loads(table)
    demand = Demand.of(section, table)
    chosen = member or likely_member(section, demand)
    checks = check_limits(section, chosen, demand)
    outcome, notes = verdict(checks), [] if member else [GUESSED[chosen]]
    notes += clause_notes(section)
    if chosen == "wall" and mainly_bent(section, table, section.reference_offset):
        notes.append(BENT_LIKE_A_SLAB)
    if not outcome.passed:
        notes.append(DETAILING_FAILS)
    return DetailingCheck(chosen, checks, outcome, notes, unchecked_limits(section, chosen))
