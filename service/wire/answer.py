"""What every answer holds."""

from collections.abc import Iterable

import domain
from domain import errors
from service.wire.basis import Basis, section_basis
from service.wire.code import Code
from service.wire.remarks import Described, Remark, remarks


class Answer(Described):
    basis: Basis
    """The version, the edition and the design values."""
    warnings: list[Remark]
    """Each that applies to the request or to any of its results, once."""


class SectionAnswer(Answer):
    centroid_mm: list[float]
    """[y, z] of the gross concrete."""
    reference_point_mm: list[float]
    """[y, z] of the point that moments are about."""


def section_answer(
    code: Code, section: domain.Section, notes: Iterable[errors.Note], parameters: tuple[str, ...] = ()
) -> SectionAnswer:
    return {
        "centroid_mm": list(section.gross.centroid),
        "reference_point_mm": list(section.reference_point or section.gross.centroid),
        "warnings": remarks(dict.fromkeys(notes)),
        "basis": section_basis(code, section, parameters),
    }
