"""Design values and laws of two materials."""

import numpy as np

from domain.assembly import stresses
from domain.materials.limits import xi_rupture
from domain.prepared import Checkpoint
from service.operations.materials.answer import MaterialsResponse, law_json
from service.wire.basis import basis
from service.wire.material_pair import MaterialsRequest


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
