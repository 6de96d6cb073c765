"""The sections of the examples in the contract, and of the warm-up."""

from service.wire.base import Json

BEAM: Json = {
    "shape": {"type": "rectangle", "width_mm": 300, "height_mm": 500},
    "concrete": {"grade": "C30/37"},
    "steel": {"grade": "B500B"},
    "cover_mm": 30,
    "link_diameter_mm": 8,
    "reinforcement": [
        {"type": "row", "face": "bottom", "count": 4, "diameter_mm": 20},
        {"type": "row", "face": "top", "count": 2, "diameter_mm": 12},
    ],
}

COLUMN: Json = BEAM | {
    "shape": {"type": "rectangle", "width_mm": 400, "height_mm": 600},
    "reinforcement": [{"type": "perimeter", "count_y": 4, "count_z": 4, "diameter_mm": 25}],
}

PRESTRESSED: Json = BEAM | {
    "prestressing_steel": {"grade": "Y1860S7"},
    "reinforcement": [
        *BEAM["reinforcement"],
        {"type": "tendon", "y_mm": 0, "z_mm": -120, "area_mm2": 450, "stress_mpa": 1100},
    ],
}
