"""Materials and grades."""

import numpy as np

from domain import Steel
from domain.materials.concrete import CONCRETE_GRADES
from domain.materials.limits import xi_rupture
from domain.materials.steel import STEEL_GRADES
from domain.section import Checkpoint, stresses
from service.schemas.answer import bare_basis, basis
from service.schemas.code import RECOMMENDED
from service.schemas.material_values import GradesRequest, GradesResponse, MaterialsRequest, MaterialsResponse, law_json


def materials(request: MaterialsRequest, checkpoint: Checkpoint) -> MaterialsResponse:
    concrete, steel = request.build()
    values = basis(request.code, concrete, steel)
    strains = -np.append(
        np.linspace(0, concrete.eps_c, 21 if concrete.law == "parabola_rectangle" else 2), concrete.eps_cu
    )
    concrete_law = law_json(strains, stresses(concrete, steel, strains)[0])
    if concrete.law == "rectangular_block":
        edge, level = (concrete.block_lambda - 1) * concrete.eps_cu, concrete_law[-1]["sigma_mpa"]
        concrete_law = law_json((0.0, edge, edge, -concrete.eps_cu), (0.0, 0.0, level, level))
    corners = 0.0, steel.eps_yd, min(steel.eps_ud, steel.eps_uk)
    return {
        "concrete": values["concrete"],
        "steel": values["steel"],
        "xi_lim": values["xi_lim"],
        "xi_rupture": xi_rupture(concrete, steel),
        "rho_bal": values["rho_bal"],
        "concrete_law": concrete_law,
        "steel_law": law_json(corners, stresses(concrete, steel, corners)[1]),
        "warnings": [],
        "basis": values,
    }


def grades(request: GradesRequest, checkpoint: Checkpoint) -> GradesResponse:
    steels = {grade: Steel.of(grade) for grade in STEEL_GRADES}
    return {
        "concrete": [{"grade": grade, "fck_mpa": fck} for grade, fck in CONCRETE_GRADES.items()],
        "steel": [
            {"grade": grade, "fyk_mpa": s.fyk, "ductility": s.ductility, "es_mpa": s.es} for grade, s in steels.items()
        ],
        "warnings": [],
        "basis": bare_basis(RECOMMENDED),
    }
