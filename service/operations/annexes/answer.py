"""The known annexes."""

from service.wire.annex import AnnexUsed
from service.wire.answer import Answer


class AnnexesResponse(Answer):
    """The known national annexes."""

    annexes: list[AnnexUsed]
    """Each with all its rules, the unsettled ones too."""
    sources: dict[str, str]
    """By their keys."""
