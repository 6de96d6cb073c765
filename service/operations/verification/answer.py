"""Its verdict, its results and its detailing."""

from domain.detailing.members import Member
from service.wire.answer import SectionAnswer
from service.wire.bending import Cap, VerificationResult
from service.wire.checks import Check
from service.wire.verdict import Verdict


class VerificationResponse(Verdict, Cap, SectionAnswer):
    """`passed` is about strength. Detailing stands apart."""

    results: list[VerificationResult]
    """In the order of `loads`."""
    member: Member
    """Whose detailing rules were applied."""
    detailing_passed: bool
    """Whether every check of `detailing` passes."""
    detailing: list[Check]
    """The least and greatest steel, and the spacing of bars."""
