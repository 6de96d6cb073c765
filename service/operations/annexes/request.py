"""It takes nothing."""

from service.wire.base import Request


class AnnexesRequest(Request):
    """It takes nothing."""
