"""From the request to the answer."""

import domain
from domain.member.scope import ANNEX_OF_BARS
from domain.prepared import Checkpoint
from service.operations.cover.answer import CoverResponse
from service.operations.cover.request import CoverRequest
from service.wire.assumptions import AGGREGATE, CAST_IN_FORMS
from service.wire.basis import bare_basis
from service.wire.durability import cover_json
from service.wire.remarks import remarks


def cover(request: CoverRequest, checkpoint: Checkpoint) -> CoverResponse:
    code = request.code.built
    needed = domain.required_cover(
        request.concrete.build(code),
        request.durability.build(),
        request.bar_diameter_mm,
        request.aggregate_mm,
        code,
        tendon=request.tendon,
    )
    basis = bare_basis(request.code)
    assumed = [CAST_IN_FORMS] if "aggregate_mm" in request.model_fields_set else [AGGREGATE, CAST_IN_FORMS]
    basis["assumptions"] = remarks(assumed)
    notes = [ANNEX_OF_BARS] if request.tendon and code.annex != "recommended" else []
    return {**cover_json(needed), "warnings": remarks(notes), "basis": basis}
