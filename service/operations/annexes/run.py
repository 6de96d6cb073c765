"""The known annexes."""

from domain.code.annexes import ANNEXES
from domain.code.annexes.sources import SOURCES
from domain.code.evidence import all_provisions
from domain.prepared import Checkpoint
from service.operations.annexes.answer import AnnexesResponse
from service.operations.annexes.request import AnnexesRequest
from service.wire.annex import rule_json
from service.wire.basis import bare_basis
from service.wire.code import RECOMMENDED


def annexes(request: AnnexesRequest, checkpoint: Checkpoint) -> AnnexesResponse:
    return {
        "annexes": [
            {"country": annex.country, "edition": annex.edition, "rules": list(map(rule_json, all_provisions(annex)))}
            for annex in ANNEXES.values()
        ],
        "sources": SOURCES,
        "warnings": [],
        "basis": bare_basis(RECOMMENDED),
    }
