"""The known grades."""

from domain import Steel
from domain.materials.concrete import CONCRETE_GRADES
from domain.materials.prestressing import PRESTRESSING_GRADES
from domain.materials.steel import STEEL_GRADES
from domain.prepared import Checkpoint
from service.operations.grades.answer import GradesResponse
from service.operations.grades.request import GradesRequest
from service.wire.basis import bare_basis
from service.wire.code import RECOMMENDED


def grades(request: GradesRequest, checkpoint: Checkpoint) -> GradesResponse:
    steels = {grade: Steel.of(grade) for grade in STEEL_GRADES}
    return {
        "concrete": [{"grade": grade, "fck_mpa": fck} for grade, fck in CONCRETE_GRADES.items()],
        "steel": [
            {"grade": grade, "fyk_mpa": s.fyk, "ductility": s.ductility, "es_mpa": s.es} for grade, s in steels.items()
        ],
        "prestressing_steel": [
            {"grade": grade, "fpk_mpa": fpk, "fp01k_mpa": fp01k} for grade, (fpk, fp01k) in PRESTRESSING_GRADES.items()
        ],
        "warnings": [],
        "basis": bare_basis(RECOMMENDED),
    }
