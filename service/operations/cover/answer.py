"""The answer."""

from service.wire.answer import Answer
from service.wire.durability import RequiredCover


class CoverResponse(RequiredCover, Answer):
    """The least and the nominal cover."""
