"""It takes nothing."""

from service.wire.base import Request


class GradesRequest(Request):
    """It takes nothing."""
