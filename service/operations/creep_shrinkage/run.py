"""From the request to the answer."""

import domain
from domain.prepared import Checkpoint
from service.operations.creep_shrinkage.answer import CreepShrinkageResponse
from service.operations.creep_shrinkage.request import CreepShrinkageRequest
from service.wire.assumptions import LINEAR_CREEP
from service.wire.base import PERMILLE
from service.wire.basis import bare_basis
from service.wire.remarks import remarks


def creep_shrinkage(request: CreepShrinkageRequest, checkpoint: Checkpoint) -> CreepShrinkageResponse:
    found = domain.creep_and_shrinkage(request.concrete.build(request.code.built), request.creep.climate())
    basis = bare_basis(request.code)
    basis["assumptions"] = remarks([LINEAR_CREEP])
    return {
        "creep_coefficient": found.creep_coefficient,
        "drying_shrinkage_permille": found.drying_shrinkage / PERMILLE,
        "autogenous_shrinkage_permille": found.autogenous_shrinkage / PERMILLE,
        "shrinkage_permille": found.shrinkage / PERMILLE,
        "warnings": [],
        "basis": basis,
    }
